import { base58xrp } from "@scure/base";
import {
  type AddressFormat,
  BAD_CHECKSUM,
  checkedPayload,
  isAllZeros,
  TEST_NET,
  VALID,
  ZERO_ADDRESS,
} from "./format.ts";

const X_MAIN_NET = 0x0544;
const X_TEST_NET = 0x0493;

/** An X-address is a 2-byte net, a 20-byte account, a flag for the tag, a 4-byte tag and 4 reserved zeros. */
function readXAddress(payload: Buffer | null): { net: number; account: Buffer; hasTag: boolean } | null {
  if (payload?.length !== 31) return null;
  const flag = payload.readUInt8(22);
  if (flag > 1 || !isAllZeros(payload.subarray(flag === 1 ? 27 : 23))) return null;
  return { net: payload.readUInt16BE(0), account: payload.subarray(2, 22), hasTag: flag === 1 };
}

export function embedsDestinationTag(text: string): boolean {
  return readXAddress(checkedPayload(base58xrp, text))?.hasTag ?? false;
}

export const xrp: AddressFormat = {
  name: "an XRP Ledger address",
  shape: "starts with r or X",
  read(text) {
    const payload = checkedPayload(base58xrp, text);
    if (!payload) return /^(r\w{24,35}|X\w{45,47})$/.test(text) ? BAD_CHECKSUM : null;
    const isClassic = payload.length === 21 && payload[0] === 0;
    const found = isClassic ? { net: X_MAIN_NET, account: payload.subarray(1) } : readXAddress(payload);
    if (found?.net === X_TEST_NET) return TEST_NET;
    if (found?.net !== X_MAIN_NET) return null;
    return isAllZeros(found.account) ? ZERO_ADDRESS : VALID;
  },
};
