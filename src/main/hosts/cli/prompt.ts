import { createInterface } from "node:readline";
import { BureauError } from "../../../shared/errors.ts";
import { interruption } from "./interruption.ts";

export function canPrompt(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** Reads one line from the terminal without showing it. */
export async function askHidden(question: string): Promise<string> {
  // As a terminal, readline takes over the echo; with no output, it has nowhere to write it.
  const reader = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  process.stderr.write(question);
  const answer = await new Promise<string | null>((resolve) => {
    reader.once("line", resolve).once("close", () => resolve(null));
    void interruption().then(() => resolve(null));
  });
  reader.close();
  process.stderr.write("\n");
  if (answer === null) throw new BureauError("cancelled", "Nothing was entered, so nothing was done.");
  return answer;
}
