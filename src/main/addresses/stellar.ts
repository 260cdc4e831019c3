import { base32nopad } from "@scure/base";
import {
  type AddressFormat,
  BAD_CHECKSUM,
  decodeOrNull,
  flawed,
  isAllZeros,
  VALID,
  ZERO_ADDRESS,
} from "./format.ts";

/** SEP 23: a version byte, a 32-byte key, a muxed account's 8-byte id, and a 2-byte checksum. */
const ACCOUNT = { version: 6 << 3, bytes: 35 };
const MUXED_ACCOUNT = { version: 12 << 3, bytes: 43 };

function crc16Xmodem(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

export const stellar: AddressFormat = {
  name: "a Stellar address",
  shape: "is 56 capitals and digits that start with G, or 69 that start with M",
  read(text) {
    if (/^S[A-Z2-7]{55}$/.test(text)) {
      return flawed("This looks like a Stellar secret key. Share it with nobody, and ask for the address.");
    }
    const bytes = Buffer.from(decodeOrNull(base32nopad, text) ?? []);
    const kind = [ACCOUNT, MUXED_ACCOUNT].find(({ version }) => version === bytes[0]);
    if (kind?.bytes !== bytes.length) return null;
    if (crc16Xmodem(bytes.subarray(0, -2)) !== bytes.readUInt16LE(bytes.length - 2)) return BAD_CHECKSUM;
    return isAllZeros(bytes.subarray(1, 33)) ? ZERO_ADDRESS : VALID;
  },
};

export function isMuxedAccount(text: string): boolean {
  return text.startsWith("M") && stellar.read(text)?.is === "valid";
}
