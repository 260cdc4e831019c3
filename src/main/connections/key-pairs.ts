import { createPublicKey, generateKeyPair } from "node:crypto";
import { promisify } from "node:util";
import { BureauError } from "../../shared/errors.ts";
import type { Provider } from "../providers/provider.ts";
import { type FieldValues, valuesOfKind } from "./fields.ts";

const KEY_BITS = 2048;

/** A new RSA key for each of these fields. It goes to the vault with the other secrets, and nowhere else. */
export async function makePrivateKeys(provider: Provider, paths: readonly string[]): Promise<FieldValues> {
  const made: FieldValues = {};
  for (const path of new Set(paths)) {
    if (!provider.fields.some((field) => field.path === path && field.kind === "private_key")) {
      throw new BureauError("invalid_input", `${provider.name} has no key named "${path}".`, {
        field: "makeKeys",
      });
    }
    const { privateKey } = await promisify(generateKeyPair)("rsa", { modulusLength: KEY_BITS });
    made[path] = String(privateKey.export({ type: "pkcs8", format: "pem" }));
  }
  return made;
}

/** What is shown in the place of each private key, to be handed to the provider. */
export function publicHalves(provider: Provider, values: Record<string, unknown>): FieldValues {
  const keys = Object.entries(valuesOfKind(provider, values, (kind) => kind === "private_key"));
  return Object.fromEntries(
    keys.map(([path, pem]) => [path, String(createPublicKey(pem).export({ type: "spki", format: "pem" }))]),
  );
}
