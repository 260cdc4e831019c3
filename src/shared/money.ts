import { Decimal as BaseDecimal } from "decimal.js";
import { z } from "zod";
import { type Asset, assetFacts, assetSchema, describeAsset } from "./assets.ts";
import { BureauError } from "./errors.ts";
import { LIMITS } from "./limits.ts";

/** Wide enough that sums and products of 18-decimal amounts are exact. */
export const Decimal = BaseDecimal.clone({ precision: 80 });
export type Decimal = BaseDecimal;

/** A decimal string with a point, no exponent and no trailing zeros. */
export type Amount = string;
export const amountSchema = z.string().regex(/^-?\d+(\.\d+)?$/);

export const moneySchema = z.object({ asset: assetSchema, amount: amountSchema });
export type Money = z.infer<typeof moneySchema>;

/** Takes no JavaScript number: one may already have lost digits. */
export function toAmount(value: Decimal | string): Amount {
  const decimal = new Decimal(value);
  if (!decimal.isFinite()) throw new RangeError(`${decimal} is not an amount.`);
  return decimal.toFixed();
}

/** "11,062.065": every digit kept, thousands grouped. */
export function formatAmount(amount: Amount): string {
  const [whole = "", fraction] = amount.split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return fraction ? `${grouped}.${fraction}` : grouped;
}

/** "11,062.065 USDT on Tron", for a figure that stands by itself. */
export function formatMoney({ asset, amount }: Money): string {
  return `${formatAmount(amount)} ${describeAsset(asset)}`;
}

/** "11062.065 USDT", for sentences: ungrouped, so that it can be typed back. */
export function describeMoney({ asset, amount }: Money): string {
  return `${amount} ${assetFacts(asset).unit}`;
}

const SPELLINGS: ReadonlyArray<RegExp> = [
  /^(?<whole>\d*)(?:[.,](?<fraction>\d*))?$/,
  /^(?<whole>[1-9]\d{0,2}(?:[\p{Zs}'’]\d{3})+)(?:[.,](?<fraction>\d+))?$/u,
  /^(?<whole>[1-9]\d{0,2}(?:,\d{3})+)(?:\.(?<fraction>\d+))?$/,
  /^(?<whole>[1-9]\d{0,2}(?:\.\d{3})+)(?:,(?<fraction>\d+))?$/,
];
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2},\d{3}$/;

function parseFigure(
  text: string,
  { unit, decimals }: { unit: string; decimals: number },
  field: string,
): Amount {
  const refuse = (message: string) => new BureauError("invalid_amount", message, { field });
  const typed = text.trim();
  if (typed.length > LIMITS.amountCharacters) {
    throw refuse(`An amount has at most ${LIMITS.amountCharacters} characters.`);
  }
  if (/^[-−]/.test(typed)) throw refuse(`${typed} is negative. The amount must be more than zero.`);
  if (THOUSANDS_OR_DECIMALS.test(typed)) {
    // Without trailing zeros, since "12.000" is twelve thousand to many.
    const [thousands, decimals] = [typed.replace(",", ""), new Decimal(typed.replace(",", ".")).toFixed()];
    throw refuse(`${typed} is ambiguous: it could mean ${thousands} or ${decimals}. Write one of those.`);
  }
  const parts = SPELLINGS.map((spelling) => spelling.exec(typed)?.groups).find(Boolean);
  if (!parts || !/\d/.test(typed)) {
    throw refuse(
      typed ? `"${typed}" is not an amount. Write digits, such as 0.5 or 1250.` : "Enter an amount.",
    );
  }
  const amount = new Decimal(`0${parts.whole?.replace(/\D/g, "")}.${parts.fraction ?? ""}0`);
  if (amount.isZero()) throw refuse("The amount must be more than zero.");
  if (amount.decimalPlaces() > decimals) {
    throw refuse(`${typed} is too precise: ${unit} has ${decimals} decimal places.`);
  }
  return toAmount(amount);
}

/** Reads an amount as a person typed it: `0,024`, `1 234,50`, `1,234.50`. A lone point is always decimal. */
export function parseAmount(text: string, asset: Asset, field = "amount"): Amount {
  return parseFigure(text, assetFacts(asset), field);
}

/** The same for the price of one unit, which may be finer than its currency's cents. */
export function parsePrice(text: string, field: string, decimals = 18): Amount {
  return parseFigure(text, { unit: "a price", decimals }, field);
}
