import { createInterface } from "node:readline";
import { BureauError } from "../../../shared/errors.ts";
import { interruption } from "./interruption.ts";

export function canPrompt(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

async function askLine(question: string, output: NodeJS.WriteStream | undefined): Promise<string> {
  // As a terminal, readline takes over the echo; with no output, it has nowhere to write it.
  const reader = createInterface({
    input: process.stdin,
    output,
    prompt: question,
    terminal: true,
    historySize: 0,
  });
  if (output) reader.prompt();
  else process.stderr.write(question);
  const answer = await new Promise<string | null>((resolve) => {
    reader.once("line", resolve).once("close", () => resolve(null));
    void interruption().then(() => resolve(null));
  });
  reader.close();
  if (!output || answer === null) process.stderr.write("\n");
  if (answer === null) throw new BureauError("cancelled", "Nothing was entered, so nothing was done.");
  return answer;
}

/** Reads one line from the terminal without showing it. */
export function askHidden(question: string): Promise<string> {
  return askLine(question, undefined);
}

export function askShown(question: string): Promise<string> {
  return askLine(question, process.stderr);
}
