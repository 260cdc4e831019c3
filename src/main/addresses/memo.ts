import { type Asset, assetFacts } from "../../shared/assets.ts";
import { LIMITS } from "../../shared/limits.ts";
import { isMuxedAccount } from "./stellar.ts";
import { embedsDestinationTag } from "./xrp.ts";

const GREATEST_XRP_TAG = 2 ** 32 - 1;
/** Any Stellar memo id also fits, having at most 20 digits. */
const MEMO_BYTES: Readonly<Record<string, number>> = { XLM: 28, HBAR: 100, EOS: 256 };

/** Why the memo cannot be sent, or null if it can. Spaces around it do not count. */
export function checkMemo(asset: Asset, text: string): string | null {
  const { kind, network, networkCode } = assetFacts(asset);
  const memo = text.trim();
  const name = network?.memoName ?? "memo";
  if (!memo) return `Enter the ${name}, or state that there is none.`;
  if (kind === "crypto" && network && !network.memoName) {
    return `${network.name} has no memo, so this one would not arrive. Leave it out, or check the network.`;
  }
  if (memo.length > LIMITS.memoCharacters)
    return `A ${name} has at most ${LIMITS.memoCharacters} characters.`;
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(memo))
    return `This ${name} has a line break or an invisible character in it.`;
  if (networkCode === "XRP" && !(/^\d+$/.test(memo) && Number(memo) <= GREATEST_XRP_TAG)) {
    return `A destination tag is a whole number from 0 to ${GREATEST_XRP_TAG}.`;
  }
  const mostBytes = MEMO_BYTES[networkCode ?? ""];
  const bytes = Buffer.byteLength(memo);
  if (mostBytes === undefined || bytes <= mostBytes) return null;
  return `A memo on ${network?.name} has at most ${mostBytes} bytes, and this one has ${bytes}.`;
}

/** True where the network uses a memo and the address does not carry one inside it. */
export function needsMemo(asset: Asset, text: string): boolean {
  const { network, networkCode } = assetFacts(asset);
  const address = text.trim().slice(0, LIMITS.addressCharacters);
  if (networkCode === "XLM") return !isMuxedAccount(address);
  if (networkCode === "XRP") return !embedsDestinationTag(address);
  return network?.memoName !== undefined;
}
