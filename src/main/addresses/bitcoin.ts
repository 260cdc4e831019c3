import { base58, bech32, bech32m } from "@scure/base";
import { readVersioned } from "./base58.ts";
import {
  type AddressFormat,
  BAD_CHECKSUM,
  checkedPayload,
  type Finding,
  flawed,
  TEST_NET,
  VALID,
} from "./format.ts";

/** In bytes, by witness version: SegWit's key and script hashes, then Taproot. */
const PROGRAM_LENGTHS: ReadonlyArray<readonly number[]> = [[20, 32], [32]];

/** BIP 173 and BIP 350. */
function readSegwit(text: string, mainPrefix: string, testPrefixes: string[]): Finding | null {
  const prefix = [mainPrefix, ...testPrefixes].find((start) => text.toLowerCase().startsWith(`${start}1`));
  if (!prefix) return null;
  if (/[a-z]/.test(text) && /[A-Z]/.test(text)) {
    // A Base58 address, such as Litecoin's "LTc1…", can begin like a prefix by chance.
    if (checkedPayload(base58, text)) return null;
    return flawed("This address mixes capital and small letters, which its kind never does. Copy it again.");
  }
  const asBech32 = bech32.decodeUnsafe(text);
  const decoded = asBech32 || bech32m.decodeUnsafe(text);
  if (!decoded || decoded.prefix !== prefix) return BAD_CHECKSUM;
  if (prefix !== mainPrefix) return TEST_NET;
  const [version, ...words] = decoded.words;
  const program = bech32.fromWordsUnsafe(words);
  if (version === undefined || !program) return flawed("This address is malformed. Ask for it again.");
  if ((version === 0) !== Boolean(asBech32)) {
    return flawed("This address has the wrong kind of checksum for its version. Ask for another.");
  }
  if (PROGRAM_LENGTHS[version]?.includes(program.length)) return VALID;
  return flawed("This address has a version or length that is not in use. What is sent there could be lost.");
}

/** Forks such as Bitcoin Cash kept these. */
export function readLegacyBitcoin(text: string): Finding | null {
  return readVersioned(text, { main: [0x00, 0x05], test: [0x6f, 0xc4], start: /^[13]/ });
}

export const bitcoin: AddressFormat = {
  name: "a Bitcoin address",
  shape: "starts with bc1, 1 or 3",
  read: (text) => readSegwit(text, "bc", ["tb", "bcrt"]) ?? readLegacyBitcoin(text),
};

// Litecoin's retired "3…" form is left out: nothing tells it from Bitcoin's, and each has an "M…" spelling.
const LITECOIN_VERSIONS = { main: [0x30, 0x32], test: [0x6f, 0x3a, 0xc4], start: /^[LM]/ };

export const litecoin: AddressFormat = {
  name: "a Litecoin address",
  shape: "starts with ltc1, L or M",
  read(text) {
    if (/^ltcmweb1/i.test(text)) {
      return flawed("This is a private MWEB address, which Bureau does not pay. Ask for an ordinary one.");
    }
    return readSegwit(text, "ltc", ["tltc", "rltc"]) ?? readVersioned(text, LITECOIN_VERSIONS);
  },
};
