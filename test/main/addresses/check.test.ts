import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { base58, base58xrp, bech32, bech32m } from "@scure/base";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkAddress, checkMemo, needsMemo } from "../../../src/main/addresses/check.ts";
import { toAsset } from "../../../src/shared/assets.ts";
import { NETWORKS } from "../../../src/shared/networks.ts";
import { referencePath, skipWithoutReference } from "../../support/reference.ts";

const SEGWIT = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
const LEGACY = "1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa";
const EVM = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const TRON = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t";
const SOLANA = "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v";
const XRP = "rGWrZyQqhTp9Xu7G5Pkayo7bXjH4k4QYpf";
const XRP_WITH_TAG = "XVLhHMPHU98es4dbozjVtdWzVrDjtV8xvjGQTYPiAx6gwDC";
const XRP_WITHOUT_TAG = "XVLhHMPHU98es4dbozjVtdWzVrDjtV5fdx1mHp98tDMoQXb";
const STELLAR = "GA7QYNF7SOWQ3GLR2BGMZEHXAVIRZA4KVWLTJJFC7MGXUA74P7UJVSGZ";
const STELLAR_MUXED = "MA7QYNF7SOWQ3GLR2BGMZEHXAVIRZA4KVWLTJJFC7MGXUA74P7UJUAAAAAAAAAAAACJUQ";
const SAMPLES = [
  ["BTC", SEGWIT, "Bitcoin"],
  ["BTC", LEGACY, "Bitcoin"],
  ["LTC", "LT2KVaAy1ppRuxRgrS5RNU3vBsy7RibPeA", "Litecoin"],
  ["DOGE", "DH5yaieqoZN36fDVciNyRueRGvGLR3mr7L", "Dogecoin"],
  ["ETH", EVM, "Ethereum"],
  ["USDT:TRX", TRON, "Tron"],
  ["XRP", XRP, "XRP"],
  ["XRP", XRP_WITH_TAG, "XRP"],
  ["XLM", STELLAR, "Stellar"],
  ["XLM", STELLAR_MUXED, "Stellar"],
  ["SOL", SOLANA, "Solana"],
  ["CARDUAH", "4111111111111111", "card number"],
];

function withChecksum(coder, bytes) {
  const sha256 = (data) => createHash("sha256").update(data).digest();
  return coder.encode(Uint8Array.from([...bytes, ...sha256(sha256(Uint8Array.from(bytes))).subarray(0, 4)]));
}
const bytesOf = (length) => fc.uint8Array({ minLength: length, maxLength: length, min: 1 });
const versioned = (coder, version) => bytesOf(20).map((hash) => withChecksum(coder, [version, ...hash]));
const segwit = (coder, prefix, version, length) =>
  bytesOf(length).map((program) => coder.encode(prefix, [version, ...coder.toWords(program)]));
const replaceAt = (text, index, character) => text.slice(0, index) + character + text.slice(index + 1);

test("every public vector gets its verdict, and its cause is named", (context) => {
  skipWithoutReference(context);
  const causes = { "test net": /test net/, "a Tron address": /a Tron/, "an Ethereum address": /an Ethereum/ };
  const [, ...rows] = readFileSync(referencePath("data/addresses.tsv"), "utf8").trim().split("\n");
  const decided = rows.map((row) => row.split("\t")).filter(([, , verdict]) => verdict !== "either");
  expect(decided.length).toBeGreaterThan(100);
  for (const [asset, address, expected, why] of decided) {
    const { verdict, reason } = checkAddress(asset, address);
    expect(verdict, `${asset} ${address}`).toBe(expected);
    if (causes[why]) expect(reason, address).toMatch(causes[why]);
  }
});

test.each(SAMPLES)("%s takes %s, and other networks say what it looks like", (asset, address, name) => {
  expect(checkAddress(asset, ` ${address}\r\n`)).toEqual({ verdict: "valid", reason: null, address });
  for (const [other] of SAMPLES.filter(([other]) => other !== asset)) {
    const { verdict, reason } = checkAddress(other, address);
    expect(verdict).toBe("invalid");
    expect(reason).toMatch(new RegExp(`looks like an? ${name}`));
  }
});

test.each([
  ["Bitcoin Base58", "BTC", fc.oneof(versioned(base58, 0), versioned(base58, 5))],
  ["Bitcoin Bech32", "BTC", fc.oneof(segwit(bech32, "bc", 0, 20), segwit(bech32, "bc", 0, 32))],
  ["Taproot", "BTC", segwit(bech32m, "bc", 1, 32)],
  ["Litecoin", "LTC", fc.oneof(versioned(base58, 48), versioned(base58, 50), segwit(bech32, "ltc", 0, 20))],
  ["Dogecoin", "DOGE", fc.oneof(versioned(base58, 30), versioned(base58, 22))],
  ["Tron", "TRX", versioned(base58, 65)],
  ["XRP", "XRP", fc.oneof(versioned(base58xrp, 0), fc.constant(XRP_WITH_TAG))],
  ["Stellar", "XLM", fc.constantFrom(STELLAR, STELLAR_MUXED)],
  ["card", "CARDEUR", fc.constantFrom("4111111111111111", "378282246310005", "5555555555554444")],
])("a %s address with one character changed is never valid", (_name, asset, addresses) => {
  fc.assert(
    fc.property(addresses, fc.nat(), fc.stringMatching(/^[0-9a-zA-Z]$/), (address, place, character) => {
      const changed = replaceAt(address, place % address.length, character);
      expect(checkAddress(asset, address).verdict).toBe("valid");
      expect(checkAddress(asset, changed).verdict).toBe(changed === address ? "valid" : "invalid");
    }),
  );
});

test("every EVM network catches a letter in the wrong case, and refuses the zero address", () => {
  for (const [code] of Object.entries(NETWORKS).filter(([, network]) => network.evm)) {
    const asset = toAsset("USDT", code);
    expect(checkAddress(asset, EVM).verdict).toBe("valid");
    expect(checkAddress(asset, EVM.toLowerCase()).verdict).toBe("valid");
    expect(checkAddress(asset, `0x${"0".repeat(40)}`).reason).toMatch(/zero address/);
    for (const { 0: letter, index } of EVM.matchAll(/[a-f]/g)) {
      expect(checkAddress(asset, replaceAt(EVM, index, letter.toUpperCase())).reason).toMatch(/checksum/);
    }
  }
});

test("a Litecoin Base58 address that happens to begin like Bech32 is valid", () => {
  const nearby = base58.decode("LTc1KVaAy1ppRuxRgrS5RNU3vBsy7RibPe").subarray(0, 21);
  const address = withChecksum(base58, nearby);
  expect(address).toMatch(/^LTc1/);
  expect(checkAddress("LTC", address).verdict).toBe("valid");
});

test.each([
  ["BTC", "", /Enter an address/],
  ["BTC", LEGACY.slice(0, -1), /checksum/],
  ["BTC", `bitcoin:${SEGWIT}?amount=1`, /payment link/],
  ["BTC", SEGWIT.replace("w5", "w 5"), /space/],
  ["BTC", SEGWIT.replace("c", "с"), /"с".*not a Latin letter/],
  ["BTC", "bc1zw508d6qejxtdg4y5r3zarvaryvaxxpcs", /not in use/],
  ["BTC", "1".repeat(100_000), /at most 256/],
  ["DOGE", withChecksum(base58, [113, ...Array(20).fill(7)]), /Dogecoin address for a test net/],
  ["XRP", "TVE26TYGhfLC7tQDno7G8dGtxSkYQn49b3qD26PK7FcGSKE", /test net/],
  ["ETH", EVM.slice(0, -1), /39 characters/],
  ["TRX", "T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb", /zero address/],
  ["SOL", "1".repeat(32), /zero address/],
  ["SOL", SOLANA.slice(0, 30), /not a Solana address/],
  ["XLM", `S${STELLAR.slice(1)}`, /secret key/],
  ["CARDUAH", "4111 1111 1111 1112", /checksum/],
  ["CARDUAH", "0000 0000 0000 0000", /not a card number/],
  ["XMR", "4abc\u200bdef", /invisible/],
  ["XMR", LEGACY, /looks like a Bitcoin address, but the asset is XMR on Monero/],
  ["USDT:TON", EVM, /looks like an Ethereum/],
  ["USDT:CELO", TRON, /looks like a Tron/],
  ["USDT:CELO", `0x${"0".repeat(40)}`, /zero address/],
  ["BCH", SEGWIT, /looks like a Bitcoin/],
  ["SEPAEUR", TRON, /looks like a Tron/],
])("a refusal names its cause: %s, case %#", (asset, address, cause) => {
  expect(checkAddress(asset, address)).toMatchObject({
    verdict: "invalid",
    reason: expect.stringMatching(cause),
  });
});

test("a card number may be grouped by spaces or dashes", () => {
  for (const separator of [" ", "-", "\u00a0", "–"]) {
    const typed = ["4111", "1111", "1111", "1111"].join(separator);
    expect(checkAddress("CARDUAH", typed)).toMatchObject({ verdict: "valid", address: "4111111111111111" });
  }
});

test.each([
  ["ADA", "addr1qsample"],
  ["BCH", LEGACY],
  ["USDT:CELO", EVM],
  ["BTT", TRON],
  ["SEPAEUR", "DE89 3704 0044 0532 0130 00"],
  ["P24UAH", "4111111111111111"],
])("%s has no checker, and says so of %s", (asset, address) => {
  const reason = expect.stringMatching(/not checked/);
  expect(checkAddress(asset, address)).toEqual({ verdict: "unchecked", reason, address });
});

test("any text gets a verdict, and on a network with no checker never a valid one", () => {
  const texts = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^(bc1|0x|[13rGT])\w{0,60}$/));
  fc.assert(
    fc.property(texts, (text) => {
      for (const [asset] of SAMPLES) {
        const { verdict, reason } = checkAddress(asset, text);
        expect(reason === null).toBe(verdict === "valid");
      }
      expect(checkAddress("XMR", text).verdict).not.toBe("valid");
    }),
  );
});

test.each([
  ["XRP", XRP, true],
  ["XRP", XRP_WITHOUT_TAG, true],
  ["XRP", XRP_WITH_TAG, false],
  ["XLM", STELLAR, true],
  ["XLM", STELLAR_MUXED, false],
  ["USDT:TON", "sample", true],
  ["BTC", SEGWIT, false],
])("%s to %s needs a memo: %s", (asset, address, needed) => {
  expect(checkAddress(asset, address).verdict).not.toBe("invalid");
  expect(needsMemo(asset, address)).toBe(needed);
});

test.each([
  ["XRP", "0"],
  ["XRP", "4294967295"],
  ["XLM", "18446744073709551615"],
  ["XLM", "я".repeat(14)],
  ["TON", "invoice 7"],
  ["SEPAEUR", "invoice 7"],
])("%s takes the memo %s", (asset, memo) => {
  expect(checkMemo(asset, memo)).toBeNull();
});

test.each([
  ["XRP", "4294967296", /whole number/],
  ["XRP", "1e3", /whole number/],
  ["XRP", " ", /Enter the destination tag/],
  ["XLM", "я".repeat(15), /28 bytes, and this one has 30/],
  ["TON", "a\nb", /line break/],
  ["TON", "a".repeat(257), /at most 256/],
  ["BTC", "7", /Bitcoin has no memo/],
])("a memo that would not arrive is refused: %s, case %#", (asset, memo, cause) => {
  expect(checkMemo(asset, memo)).toMatch(cause);
});
