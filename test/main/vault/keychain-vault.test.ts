import fc from "fast-check";
import { expect, test } from "vitest";
import { keychainVault } from "../../../src/main/vault/keychain-vault.ts";
import { refusal } from "../../support/refusal.ts";

/** Has Windows' limit on an entry, and stops for good after a number of writes, as a killed process does. */
function smallKeychain(entries, writesLeft = Number.POSITIVE_INFINITY) {
  const spend = () => {
    if (writesLeft-- <= 0) throw new Error("crash");
  };
  return {
    get: async (account) => entries.get(account) ?? null,
    async set(account, value) {
      expect(Buffer.byteLength(value)).toBeLessThanOrEqual(2_560);
      spend();
      entries.set(account, value);
    },
    async delete(account) {
      spend();
      entries.delete(account);
    },
  };
}

const values = fc
  .tuple(fc.string({ unit: "grapheme", maxLength: 3 }), fc.constantFrom(1, 600, 1_800, 1_801))
  .map(([text, times]) => text.repeat(times));

test("a crash at any point leaves the old value or the new, and a delete leaves nothing behind", async () => {
  const changes = fc.array(fc.tuple(fc.option(values), fc.nat(14)), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(changes, async (steps) => {
      const entries = new Map();
      const restarted = keychainVault(smallKeychain(entries), "desk");
      for (const [value, writes] of steps) {
        const before = await restarted.get("key");
        const vault = keychainVault(smallKeychain(entries, writes), "desk");
        const change = value === null ? vault.delete("key") : vault.set("key", value);
        const failure = await change.catch((error) => error.message);
        expect([undefined, "crash"]).toContain(failure);
        expect(failure ? [before, value] : [value]).toContain(await restarted.get("key"));
      }
      await restarted.delete("key");
      expect(entries.size).toBe(0);
    }),
  );
});

test("writes at once, similar names and other workspaces do not mix", async () => {
  const keychain = smallKeychain(new Map());
  const [vault, other] = [keychainVault(keychain, "one"), keychainVault(keychain, "two")];
  const [first, second] = ["x".repeat(9_000), "y".repeat(5_000)];
  await Promise.all([vault.set("key", first), vault.set("key", second), vault.set("key/b0", "z")]);
  expect([await vault.get("key"), await vault.get("key/b0"), await other.get("key")]).toEqual([
    second,
    "z",
    null,
  ]);
});

test("a value that lost a chunk is reported, not returned short", async () => {
  const entries = new Map();
  const vault = keychainVault(smallKeychain(entries), "desk");
  await vault.set("key", "x".repeat(9_000));
  entries.delete([...entries.keys()][1]);
  await expect(vault.get("key")).rejects.toThrow(refusal("key_missing"));
});
