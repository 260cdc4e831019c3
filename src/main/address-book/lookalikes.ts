import { type Asset, assetFacts } from "../../shared/assets.ts";
import type { Database } from "../store/database.ts";
import { entriesEndingLike, isSameAddress, type Owner } from "./entries.ts";

/** As many as a person compares at each end, and so as many as a forger bothers to match. */
const GLANCED_CHARACTERS = 3;
/** Hex, Bech32 with its version, or the one version character of Base58 and Base32. */
const FIXED_PREFIX = /^(?:0x|(?:bc|ltc|bnb|cosmos|addr)1[qp]?|.)/;

function glanceAt(asset: Asset, address: string): string {
  const lower = address.toLowerCase();
  const free = assetFacts(asset).networkCode === "SOL" ? 0 : (FIXED_PREFIX.exec(lower)?.[0].length ?? 0);
  return `${lower.slice(0, free + GLANCED_CHARACTERS)}…${lower.slice(-GLANCED_CHARACTERS)}`;
}

export function looksLike(asset: Asset, address: string, known: string): boolean {
  // Cards and accounts of one bank all begin alike.
  if (assetFacts(asset).kind !== "crypto") return false;
  return glanceAt(asset, address) === glanceAt(asset, known) && !isSameAddress(address, known);
}

export function lookalikeWarnings(
  db: Database,
  owner: Owner,
  asset: Asset,
  address: string | null | undefined,
): string[] {
  if (!address) return [];
  const entries = entriesEndingLike(db, owner, address);
  const twin = entries.find((entry) => looksLike(asset, address, entry.address));
  if (!twin) return [];
  const known = twin.label ? `“${twin.label}” (${twin.address})` : `the known address ${twin.address}`;
  return [
    `${address} begins and ends like ${known}, but it is another address. Forged addresses are made to look so. Compare every character with its source.`,
  ];
}
