import { sha256 } from "@noble/hashes/sha2.js";
import type { BytesCoder } from "@scure/base";

export type Finding =
  | { is: "valid" }
  | { is: "test_net" }
  /** Of this format, but not to be paid. */
  | { is: "flawed"; reason: string };

export interface AddressFormat {
  /** With its article: "a Tron address". */
  name: string;
  /** What one looks like, to follow "which": "starts with T". */
  shape: string;
  /** Null if the text is not in this format at all. */
  read(text: string): Finding | null;
}

export const VALID: Finding = { is: "valid" };
export const TEST_NET: Finding = { is: "test_net" };

export function flawed(reason: string): Finding {
  return { is: "flawed", reason };
}

export const BAD_CHECKSUM = flawed(
  "This address fails its checksum: a character is wrong or missing. Copy it again from its source.",
);
export const ZERO_ADDRESS = flawed(
  "This is the zero address. Nobody owns it, and what is sent there is lost.",
);

export function decodeOrNull(coder: BytesCoder, text: string): Uint8Array | null {
  try {
    return coder.decode(text);
  } catch {
    return null;
  }
}

/** The payload of Base58Check text, in the coder's alphabet. Null if the checksum fails. */
export function checkedPayload(coder: BytesCoder, text: string): Buffer | null {
  const bytes = decodeOrNull(coder, text);
  if (!bytes) return null;
  const payload = Buffer.from(bytes.subarray(0, -4));
  return Buffer.compare(sha256(sha256(payload)).subarray(0, 4), bytes.subarray(-4)) === 0 ? payload : null;
}

export function isAllZeros(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}
