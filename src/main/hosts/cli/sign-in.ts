import { BureauError } from "../../../shared/errors.ts";
import { askHidden, askShown, canPrompt } from "./prompt.ts";
import type { Session } from "./session.ts";

/** Never from an argument, which other users of the computer can see. */
async function credentials(): Promise<{ name: string; password: string }> {
  const { BUREAU_USER: name, BUREAU_PASSWORD: password } = process.env;
  if (!(name && password) && !canPrompt()) {
    throw new BureauError(
      "sign_in_required",
      "This workspace has staff accounts. Set BUREAU_USER and BUREAU_PASSWORD, or run the command in a terminal. Nothing was done.",
    );
  }
  return { name: name || (await askShown("Name: ")), password: password || (await askHidden("Password: ")) };
}

export async function signIn({ ask }: Session): Promise<void> {
  await ask("staff.signIn", await credentials());
}
