import { newPassphraseSchema } from "../../../shared/contract/workspace.ts";
import { BureauError } from "../../../shared/errors.ts";

export function checkedPassphrase(passphrase: string, repeated: string): string {
  const flaw = newPassphraseSchema.safeParse(passphrase).error?.issues[0]?.message;
  if (flaw) throw new BureauError("invalid_input", flaw, { field: "passphrase" });
  if (repeated === passphrase) return passphrase;
  throw new BureauError("invalid_input", "The two passphrases differ.", { field: "repeated" });
}
