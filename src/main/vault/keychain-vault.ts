import { hash } from "node:crypto";
import { BureauError } from "../../shared/errors.ts";
import { createTurns } from "../workspace/turns.ts";
import type { Vault } from "./vault.ts";

/** Windows keeps at most 2,560 bytes in a credential. Values are base64, so a character is a byte. */
const CHUNK_CHARACTERS = 2_400;
const WHOLE = "whole:";
const SPLIT = /^split:(?<side>[ab]):(?<digest>\w+)$/;

/**
 * One workspace's secrets in a keychain. A short value is one entry. A long one is split into chunks, written
 * on the side (a or b) that is not in use; its entry then switches sides, so a crash leaves the old value or the new.
 */
export function keychainVault(keychain: Vault, workspaceId: string): Vault {
  const entryOf = (name: string) => `${workspaceId}/${encodeURIComponent(name)}`;
  const chunkOf = (name: string, side: string, index: number) => `${entryOf(name)}/${side}${index}`;

  async function readChunks(name: string, side: string): Promise<string[]> {
    const chunks: string[] = [];
    for (;;) {
      const chunk = await keychain.get(chunkOf(name, side, chunks.length));
      if (chunk === null) return chunks;
      chunks.push(chunk);
    }
  }

  /** Last first, so that what a crash leaves can still be found by counting from zero. */
  async function clear(name: string, sides: string[]): Promise<void> {
    for (const side of sides) {
      const count = (await readChunks(name, side)).length;
      for (let index = count - 1; index >= 0; index--) await keychain.delete(chunkOf(name, side, index));
    }
  }

  async function read(name: string): Promise<string | null> {
    const entry = await keychain.get(entryOf(name));
    if (entry === null) return null;
    if (entry.startsWith(WHOLE)) return Buffer.from(entry.slice(WHOLE.length), "base64").toString();
    const { side, digest } = SPLIT.exec(entry)?.groups ?? {};
    const encoded = side ? (await readChunks(name, side)).join("") : "";
    if (hash("sha256", encoded) === digest) return Buffer.from(encoded, "base64").toString();
    throw new BureauError(
      "key_missing",
      `The system keychain's entry "${name}" is incomplete. Enter that key again, or open the workspace with its recovery passphrase.`,
    );
  }

  async function write(name: string, value: string): Promise<void> {
    const encoded = Buffer.from(value).toString("base64");
    if (encoded.length <= CHUNK_CHARACTERS) {
      await keychain.set(entryOf(name), WHOLE + encoded);
      return clear(name, ["a", "b"]);
    }
    const sideInUse = SPLIT.exec((await keychain.get(entryOf(name))) ?? "")?.groups?.side;
    const [side, otherSide] = sideInUse === "a" ? ["b", "a"] : ["a", "b"];
    await clear(name, [side]);
    for (let index = 0; index * CHUNK_CHARACTERS < encoded.length; index++) {
      const start = index * CHUNK_CHARACTERS;
      await keychain.set(chunkOf(name, side, index), encoded.slice(start, start + CHUNK_CHARACTERS));
    }
    await keychain.set(entryOf(name), `split:${side}:${hash("sha256", encoded)}`);
    await clear(name, [otherSide]);
  }

  async function remove(name: string): Promise<void> {
    await keychain.delete(entryOf(name));
    await clear(name, ["a", "b"]);
  }

  // Two writes at once would share a side.
  const turns = createTurns();
  const inTurn = <Result>(work: () => Promise<Result>) => turns.take(workspaceId, work);

  return {
    get: (name) => inTurn(() => read(name)),
    set: (name, value) => inTurn(() => write(name, value)),
    delete: (name) => inTurn(() => remove(name)),
  };
}
