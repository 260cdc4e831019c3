import { hash } from "node:crypto";
import { type Asset, assetFacts } from "../../../shared/assets.ts";

const CODE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

/** Up to 64 letters and digits that follow from the seed. */
export function codeFrom(seed: string, length: number): string {
  const bytes = hash("sha512", seed, "buffer").subarray(0, length);
  return Array.from(bytes, (byte) => CODE_LETTERS[byte % CODE_LETTERS.length]).join("");
}

/** A seeded `random` repeats itself after a restart, so a code that is taken is drawn again. */
export function unusedCode(seed: string, length: number, isTaken: (code: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const code = codeFrom(`${seed}/${attempt}`, length);
    if (!isTaken(code)) return code;
  }
}

/** No chain's addresses have hyphens, so no wallet would pay this one. */
export function practiceAddress(asset: Asset, seed: string): string {
  return `practice-${asset.replace(":", "-")}-${codeFrom(`address/${seed}`, 20)}`.toLowerCase();
}

/** Null on networks that use none. */
export function practiceMemo(asset: Asset, seed: string): string | null {
  if (!assetFacts(asset).network?.memoName) return null;
  return String(hash("sha256", `memo/${seed}`, "buffer").readUInt32BE());
}

export function practiceTransaction(orderId: string, leg: "deposit" | "payout" | "refund"): string {
  return hash("sha256", `${leg}/${orderId}`);
}
