import { z } from "zod";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { askHidden } from "./prompt.ts";
import { warn } from "./report.ts";

/** PowerShell and Excel write UTF-16. Without its mark, it shows in the zero half of the first letter. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** Reads all of standard input. `expected` tells a person at a terminal what to type. */
export async function readText(expected: string): Promise<string> {
  const endKey = process.platform === "win32" ? "Ctrl-Z" : "Ctrl-D";
  if (process.stdin.isTTY) warn(`Enter ${expected}, then ${endKey} on a line of its own.`);
  const chunks: Buffer[] = [];
  let lengthBytes = 0;
  for await (const chunk of process.stdin) {
    lengthBytes += chunk.length;
    if (lengthBytes > LIMITS.standardInputBytes) {
      const mostMegabytes = LIMITS.standardInputBytes / 2 ** 20;
      throw new BureauError(
        "too_large",
        `Standard input holds more than ${mostMegabytes} MB. Nothing was done.`,
      );
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's message quotes its input, which holds secrets. Only the place is passed on.
    const [, place] = /\((line \d+ column \d+)\)$/.exec((error as Error).message) ?? [];
    const message = `Standard input is not valid JSON${place ? ` at ${place}` : ""}. Check its quotes, commas and braces.`;
    throw new BureauError("invalid_input", message);
  }
}

/** Reads one JSON object that may hold secrets. Null if standard input is empty. */
export async function readObject(expected: string): Promise<Record<string, unknown> | null> {
  const text = (await readText(expected)).trim();
  if (text === "") return null;
  const object = z.record(z.string(), z.unknown()).safeParse(parseJson(text));
  if (object.success) return object.data;
  throw new BureauError("invalid_input", `Standard input must be one JSON object, in braces: ${expected}.`);
}

/** The token that some providers need to read an order. */
export async function readOrderToken(): Promise<string | undefined> {
  if (process.stdin.isTTY) return (await askHidden("The order's token, if it has one: ")) || undefined;
  const { token } = (await readObject('{"token": "…"}')) ?? {};
  if (token === undefined || typeof token === "string") return token;
  throw new BureauError("invalid_input", "The token must be text, in double quotes.", { field: "token" });
}
