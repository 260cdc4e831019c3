import { dayOf } from "../../../shared/period.ts";
import type { Instant } from "../../../shared/time.ts";

/** "2026-03-14 09:26:53 UTC". */
export function moment(instant: Instant): string {
  return `${dayOf(instant)} ${instant.slice(11, 19)} UTC`;
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}
