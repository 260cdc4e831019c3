import { BureauError } from "../../../shared/errors.ts";
import { askHidden, askShown, canPrompt } from "./prompt.ts";

/** Never from an argument, which other users of the computer can see. */
async function fromEnvironmentOr(variable: string, prompt: () => Promise<string>): Promise<string> {
  const value = process.env[variable];
  if (value) return value;
  if (canPrompt()) return prompt();
  throw new BureauError(
    "sign_in_required",
    "This needs a sign-in. Set BUREAU_USER and BUREAU_PASSWORD, or run the command in a terminal. Nothing was done.",
  );
}

export function currentPassword(question: string): Promise<string> {
  return fromEnvironmentOr("BUREAU_PASSWORD", () => askHidden(question));
}

export async function askCredentials(): Promise<{ name: string; password: string }> {
  const name = await fromEnvironmentOr("BUREAU_USER", () => askShown("Name: "));
  return { name, password: await currentPassword("Password: ") };
}
