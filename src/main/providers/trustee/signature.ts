import { createHmac, timingSafeEqual } from "node:crypto";
import { isLosslessNumber } from "lossless-json";
import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";
import type { JsonObject } from "../json.ts";
import type { Signing } from "./settings.ts";

/** Every decimal of this many significant digits comes back from a double unchanged. */
const DIGITS_OF_A_DOUBLE = 15;

type PrintNumber = (numeral: string) => string;

/** The protocol's rule. It yields text to sign, never an amount. */
const asJavaScriptPrints: PrintNumber = (numeral) => String(Number(numeral));
/** The same notation, as an exchanger that computes in decimals would write it. */
const withEveryDigit: PrintNumber = (numeral) => new Decimal(numeral).toString();

/**
 * The protocol signs a number as JavaScript prints it, so a longer one would be signed as one amount and sent as
 * another. Such an amount is rounded before both.
 */
export function signableAmount(amount: Amount, direction: "down" | "up"): Amount {
  const exact = new Decimal(amount);
  if (exact.eq(asJavaScriptPrints(amount))) return amount;
  const rounding = direction === "up" ? Decimal.ROUND_UP : Decimal.ROUND_DOWN;
  return toAmount(exact.toSignificantDigits(DIGITS_OF_A_DOUBLE, rounding));
}

/** Empty for a value that is not signed. */
function valueText(value: unknown, print: PrintNumber): string {
  if (!isLosslessNumber(value)) return typeof value === "string" || value === true ? String(value) : "";
  const printed = print(value.value);
  return printed === "0" ? "" : printed;
}

export function signedText(
  body: JsonObject,
  timestamp: string,
  signing: Signing,
  print: PrintNumber = asJavaScriptPrints,
): string {
  const entry = (key: string, text: string) =>
    text && (signing === "current" ? key.toLowerCase() : "") + text.toLowerCase();
  const entries = Object.keys(body)
    .sort()
    .map((key) => entry(key, valueText(body[key], print)));
  return entries.join("") + entry("timestamp", timestamp);
}

export function sign(text: string, secret: string): string {
  return createHmac("sha512", secret).update(text).digest("hex");
}

export function isSigned(body: JsonObject, headers: Headers, secret: string, signing: Signing): boolean {
  const timestamp = headers.get("trustee-timestamp");
  const signature = headers.get("trustee-signature")?.toLowerCase() ?? "";
  if (!timestamp || !/^[0-9a-f]{128}$/.test(signature)) return false;
  return [asJavaScriptPrints, withEveryDigit].some((print) => {
    const expected = sign(signedText(body, timestamp, signing, print), secret);
    return timingSafeEqual(Buffer.from(expected), Buffer.from(signature));
  });
}
