import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { Vault } from "./vault.ts";

const SERVICE = "Bureau";

type Keytar = typeof import("@github/keytar");

async function ask<Answer>(
  question: (keytar: Keytar) => Promise<Answer>,
  timeoutMs: number = LIMITS.keychainCallMs,
): Promise<Answer> {
  const silence = Promise.withResolvers<never>();
  const timer = setTimeout(() => silence.reject(new Error("it did not answer")), timeoutMs);
  try {
    // Loaded late: where libsecret is absent, loading it throws.
    const { default: keytar } = await import("@github/keytar");
    return await Promise.race([question(keytar), silence.promise]);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new BureauError(
      "keychain_unavailable",
      `The system keychain cannot be used (${cause}). Unlock it and try again, or open the workspace with its recovery passphrase.`,
      { cause: error },
    );
  } finally {
    clearTimeout(timer);
  }
}

/** The OS keychain as it is: entries of a limited size, shared by all workspaces. */
export const systemKeychain: Vault = {
  get: (account) => ask((keytar) => keytar.getPassword(SERVICE, account)),
  set: (account, value) => ask((keytar) => keytar.setPassword(SERVICE, account, value)),
  async delete(account) {
    await ask((keytar) => keytar.deletePassword(SERVICE, account));
  },
};

/** Looks up an entry that does not exist, which needs the service but raises no prompt. */
export async function probeKeychain(): Promise<void> {
  await ask((keytar) => keytar.getPassword(SERVICE, "probe"), LIMITS.keychainProbeMs);
}

export function keychainAvailable(): Promise<boolean> {
  return probeKeychain().then(
    () => true,
    () => false,
  );
}
