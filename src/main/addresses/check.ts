import type { AddressVerdict } from "../../shared/addresses.ts";
import { type Asset, type AssetFacts, assetFacts, describeAsset } from "../../shared/assets.ts";
import { LIMITS } from "../../shared/limits.ts";
import { dogecoin, solana, tron } from "./base58.ts";
import { bitcoin, litecoin, readLegacyBitcoin } from "./bitcoin.ts";
import { card, withoutCardSeparators } from "./card.ts";
import { evm } from "./evm.ts";
import type { AddressFormat } from "./format.ts";
import { stellar } from "./stellar.ts";
import { xrp } from "./xrp.ts";

export { checkMemo, needsMemo } from "./memo.ts";

const FORMAT_BY_NETWORK: Readonly<Record<string, AddressFormat>> = {
  BTC: bitcoin,
  OMNI: bitcoin,
  LTC: litecoin,
  DOGE: dogecoin,
  TRX: tron,
  XRP: xrp,
  XLM: stellar,
  SOL: solana,
};
/** Formats that other text does not fit by chance, unlike a Solana key or a card number. */
const UNMISTAKABLE = [bitcoin, litecoin, dogecoin, evm, tron, xrp, stellar];
const ALL_FORMATS = [...UNMISTAKABLE, solana, card];

function formatOf({ kind, network, networkCode }: AssetFacts): AddressFormat | undefined {
  if (kind === "card") return card;
  return network?.evm ? evm : FORMAT_BY_NETWORK[networkCode ?? ""];
}

/** "a Tron address", "a Bitcoin address for a test net". */
function recognise(address: string, formats: AddressFormat[]): string | undefined {
  for (const format of formats) {
    const found = format.read(address)?.is;
    if (found === "valid") return format.name;
    if (found === "test_net") return `${format.name} for a test net`;
  }
  return undefined;
}

function wrongNetwork(lookalike: string, asset: Asset): string {
  const { kind, unit, via } = assetFacts(asset);
  const wanted = kind === "crypto" && via ? `${unit} on ${via}` : describeAsset(asset);
  return `This looks like ${lookalike}, but the asset is ${wanted}.`;
}

function flawInText(address: string, { kind }: AssetFacts): string | null {
  if (!address) return kind === "card" ? "Enter a card number." : "Enter an address.";
  if (address.length > LIMITS.addressCharacters) {
    return `An address has at most ${LIMITS.addressCharacters} characters.`;
  }
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(address)) {
    return "This has a line break or an invisible character in it. Copy it again from its source.";
  }
  if (kind !== "crypto") return null;
  if (/\s/.test(address)) return "This address has a space in it. Copy it again from its source.";
  const foreign = /[^!-~]/u.exec(address)?.[0];
  return foreign ? `This address has "${foreign}" in it, which is not a Latin letter or a digit.` : null;
}

function flawInFormat(address: string, format: AddressFormat, asset: Asset): string | null {
  const finding = format.read(address);
  if (finding?.is === "valid") return null;
  if (finding?.is === "test_net") return `This is ${format.name} for a test net. Real money cannot go there.`;
  const lookalike = recognise(address, ALL_FORMATS);
  if (lookalike) return wrongNetwork(lookalike, asset);
  if (finding) return finding.reason;
  if (/^[a-z]+:/i.test(address)) return `This looks like a payment link. Enter only ${format.name}.`;
  return `This is not ${format.name}, which ${format.shape}.`;
}

/** Whether a network without a checker could share the format that this address is in. */
function mayBorrowFormat(address: string, { kind, network, networkCode }: AssetFacts): boolean {
  if (kind !== "crypto") return false;
  // A ticker that Bureau does not know may be a token on any chain.
  if (networkCode === null) return true;
  if (evm.read(address)) return network === null || networkCode === "HBAR";
  return readLegacyBitcoin(address)?.is === "valid" && (network === null || networkCode === "BCH");
}

function withoutChecker(address: string, asset: Asset, facts: AssetFacts): AddressVerdict {
  const lookalike = recognise(address, UNMISTAKABLE);
  if (lookalike && !mayBorrowFormat(address, facts)) {
    return { verdict: "invalid", reason: wrongNetwork(lookalike, asset), address };
  }
  // Whichever chain this is, its zero address and a failed EIP-55 checksum mean the same.
  const asEvm = /^0x[\da-fA-F]{40}$/.test(address) ? evm.read(address) : null;
  if (asEvm?.is === "flawed") return { verdict: "invalid", reason: asEvm.reason, address };
  const hint = lookalike ? ` It looks like ${lookalike}.` : "";
  const reason = `This was not checked: Bureau has no checker for ${facts.via ?? facts.unit}.${hint} Compare it with its source.`;
  return { verdict: "unchecked", reason, address };
}

export function checkAddress(asset: Asset, text: string): AddressVerdict {
  const facts = assetFacts(asset);
  const format = formatOf(facts);
  const address = facts.kind === "card" ? withoutCardSeparators(text.trim()) : text.trim();
  const reason = flawInText(address, facts) ?? (format && flawInFormat(address, format, asset));
  if (reason) return { verdict: "invalid", reason, address };
  return format ? { verdict: "valid", reason: null, address } : withoutChecker(address, asset, facts);
}
