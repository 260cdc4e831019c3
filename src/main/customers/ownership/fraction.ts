import type { Amount } from "../../../shared/money.ts";

/** Exact, as a decimal cannot be once a loop divides. It is not reduced: that would cost more than it saves. */
export interface Fraction {
  readonly top: bigint;
  /** Above zero. */
  readonly bottom: bigint;
}

export const NOTHING: Fraction = { top: 0n, bottom: 1n };
export const WHOLE: Fraction = { top: 1n, bottom: 1n };

/** A percentage that ends within these places is given whole. Any other is rounded to the shorter length. */
const EXACT_PLACES = 40;
const ROUNDED_PLACES = 18;
const EXACT_SCALE = 10n ** BigInt(EXACT_PLACES + 2);
const DROPPED_SCALE = 10n ** BigInt(EXACT_PLACES - ROUNDED_PLACES);

export function fromPercent(percent: Amount): Fraction {
  const [whole, places = ""] = percent.split(".");
  let [top, bottom] = [BigInt(`${whole}${places}`), 10n ** BigInt(places.length + 2)];
  // Or a chain of wholly owned companies would gather digits at every link.
  while (top % 10n === 0n && bottom > 1n) [top, bottom] = [top / 10n, bottom / 10n];
  return { top, bottom };
}

export function toPercent({ top, bottom }: Fraction): Amount {
  const scaled = top * EXACT_SCALE;
  const units = scaled / bottom;
  const [kept, places] =
    units * bottom === scaled
      ? [units, EXACT_PLACES]
      : [(units + DROPPED_SCALE / 2n) / DROPPED_SCALE, ROUNDED_PLACES];
  const digits = kept.toString().padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
}

export function commonBottom(one: bigint, other: bigint): bigint {
  let [divisor, rest] = [one, other];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return one * (other / divisor);
}

export function plus(one: Fraction, other: Fraction): Fraction {
  if (one.top === 0n) return other;
  if (one.bottom === other.bottom) return { top: one.top + other.top, bottom: one.bottom };
  const bottom = commonBottom(one.bottom, other.bottom);
  return { top: one.top * (bottom / one.bottom) + other.top * (bottom / other.bottom), bottom };
}

export function minus(one: Fraction, other: Fraction): Fraction {
  return plus(one, { top: -other.top, bottom: other.bottom });
}

export function times(one: Fraction, other: Fraction): Fraction {
  return { top: one.top * other.top, bottom: one.bottom * other.bottom };
}

export function sum(fractions: Fraction[]): Fraction {
  return fractions.reduce(plus, NOTHING);
}

export function exceeds(one: Fraction, other: Fraction): boolean {
  return one.top * other.bottom > other.top * one.bottom;
}
