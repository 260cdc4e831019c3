const HEX_ACCOUNT = /^(?:0x)?([0-9a-f]{40})$/i;
const BECH32 = /^[a-z]{2,8}1[02-9ac-hj-np-z]{30,}$/;
const CASH_ADDRESS = /^[qp][02-9ac-hj-np-z]{41}$/;

/** Equal for two spellings of one address. Base58 keeps its case: there, another case is another address. */
export function addressKey(address: string): string {
  const bare = address
    .replace(/[\s\p{Cf}]/gu, "")
    .replace(/^[a-z]+:/i, "")
    .replace(/\?.*/, "");
  const lower = bare.toLowerCase();
  if (HEX_ACCOUNT.test(bare)) return `0x${lower.slice(-40)}`;
  return lower.startsWith("0x") || BECH32.test(lower) || CASH_ADDRESS.test(lower) ? lower : bare;
}
