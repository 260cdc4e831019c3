import { keccak_256 } from "@noble/hashes/sha3.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { type AddressFormat, BAD_CHECKSUM, flawed, VALID, ZERO_ADDRESS } from "./format.ts";

const DIGITS = 40;

/** EIP-55: a letter is a capital where the same place in the address's hash is 8 or more. */
function withChecksum(digits: string): string {
  const small = digits.toLowerCase();
  const hash = bytesToHex(keccak_256(utf8ToBytes(small)));
  return small.replace(/[a-f]/g, (letter, index: number) =>
    hash.charAt(index) >= "8" ? letter.toUpperCase() : letter,
  );
}

export const evm: AddressFormat = {
  name: "an Ethereum (EVM) address",
  shape: `is 0x and ${DIGITS} of the characters 0-9 and a-f`,
  read(text) {
    if (!/^0x[\da-fA-F]+$/.test(text)) return null;
    const digits = text.slice(2);
    if (digits.length !== DIGITS) {
      return flawed(
        `This has ${digits.length} characters after 0x, and an address has ${DIGITS}. Copy it again.`,
      );
    }
    if (/^0+$/.test(digits)) return ZERO_ADDRESS;
    // An address in one letter case carries no checksum.
    const spellings = [digits.toLowerCase(), digits.toUpperCase(), withChecksum(digits)];
    return spellings.includes(digits) ? VALID : BAD_CHECKSUM;
  },
};
