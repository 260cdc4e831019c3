import { describeAsset } from "../../../shared/assets.ts";
import { formatAmount, type Money } from "../../../shared/money.ts";
import type { Instant } from "../../../shared/time.ts";

/** "11,062.065 USDT on Tron". */
export function money({ asset, amount }: Money): string {
  return `${formatAmount(amount)} ${describeAsset(asset)}`;
}

/** "2026-03-14 09:26:53 UTC". */
export function moment(instant: Instant): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 19)} UTC`;
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}
