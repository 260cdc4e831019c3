import { sha256 } from "@noble/hashes/sha2.js";
import { base58, base58xrp, bech32, createBase58check, hex } from "@scure/base";
import { type Asset, assetFacts } from "../../shared/assets.ts";

/** A hash of words stands in for a key, so every checksum holds and nobody can spend from the address. */
const KEY = sha256(new TextEncoder().encode("Bureau sample address"));
const KEY_HASH = KEY.slice(0, 20);
/** The card networks' published test number. */
const TEST_CARD = "4111111111111111";

const segwit = (prefix: string) => bech32.encode(prefix, [0, ...bech32.toWords(KEY_HASH)]);
const versioned = (version: number) => createBase58check(sha256).encode(Uint8Array.of(version, ...KEY_HASH));

const BY_NETWORK: Readonly<Record<string, string>> = {
  BTC: segwit("bc"),
  LTC: segwit("ltc"),
  DOGE: versioned(0x1e),
  TRX: versioned(0x41),
  XRP: base58xrp.encode(base58.decode(versioned(0))),
  SOL: base58.encode(KEY),
};

export function sampleAddress(asset: Asset): string | null {
  const { kind, network, networkCode } = assetFacts(asset);
  if (kind === "card") return TEST_CARD;
  if (network?.evm) return `0x${hex.encode(KEY_HASH)}`;
  return BY_NETWORK[networkCode ?? ""] ?? null;
}
