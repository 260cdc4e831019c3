import { BureauError } from "../../../shared/errors.ts";
import { askHidden, canPrompt } from "./prompt.ts";
import { readText } from "./standard-input.ts";

/** Never BUREAU_PASSPHRASE: a reviewer must not be handed what opens the workspace and its backups. */
export async function bundlePassphrase({ isNew = false } = {}): Promise<string> {
  const given = process.env.BUREAU_BUNDLE_PASSPHRASE;
  if (given) return given;
  if (canPrompt()) {
    const typed = await askHidden("The bundle's passphrase: ");
    if (!isNew || typed === (await askHidden("Once more: "))) return typed;
    throw new BureauError("invalid_input", "The two passphrases differ. No bundle was made.");
  }
  const [line] = (await readText("the bundle's passphrase")).split(/\r?\n/);
  if (line) return line;
  const message =
    "A review bundle has its own passphrase. Give it on standard input, or set BUREAU_BUNDLE_PASSPHRASE.";
  throw new BureauError("passphrase_required", message);
}
