import { base58 } from "@scure/base";
import {
  type AddressFormat,
  BAD_CHECKSUM,
  checkedPayload,
  decodeOrNull,
  type Finding,
  isAllZeros,
  TEST_NET,
  VALID,
  ZERO_ADDRESS,
} from "./format.ts";

export interface VersionBytes {
  main: readonly number[];
  test: readonly number[];
  /** The first characters that the main net's versions give. */
  start: RegExp;
}

/** Reads Base58Check of a version byte and a 20-byte hash. */
export function readVersioned(text: string, { main, test, start }: VersionBytes): Finding | null {
  const payload = checkedPayload(base58, text);
  if (!payload) return start.test(text) && /^\w{25,36}$/.test(text) ? BAD_CHECKSUM : null;
  if (payload.length !== 21) return null;
  const version = payload.readUInt8(0);
  if (test.includes(version)) return TEST_NET;
  if (!main.includes(version)) return null;
  return isAllZeros(payload.subarray(1)) ? ZERO_ADDRESS : VALID;
}

export const dogecoin: AddressFormat = {
  name: "a Dogecoin address",
  shape: "starts with D, A or 9 and has 34 characters",
  read: (text) => readVersioned(text, { main: [0x1e, 0x16], test: [0x71, 0x6f, 0xc4], start: /^[DA9]/ }),
};

export const tron: AddressFormat = {
  name: "a Tron address",
  shape: "starts with T and has 34 characters",
  read: (text) => readVersioned(text, { main: [0x41], test: [0xa0], start: /^T/ }),
};

/** A bare 32-byte key: Solana has no checksum, and its test nets take the same addresses. */
export const solana: AddressFormat = {
  name: "a Solana address",
  shape: "has 32 to 44 letters and digits, without 0, O, I or l",
  read(text) {
    const key = decodeOrNull(base58, text);
    if (key?.length !== 32) return null;
    return isAllZeros(key) ? ZERO_ADDRESS : VALID;
  },
};
