import { hash } from "node:crypto";

/** Like Math.random, but the same for the same seed. */
export function seededRandom(seed) {
  let draws = 0;
  return () => hash("sha256", `${seed} ${draws++}`, "buffer").readUInt32BE() / 2 ** 32;
}
