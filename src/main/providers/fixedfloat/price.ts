import { z } from "zod";
import { describeAsset } from "../../../shared/assets.ts";
import { amountSchema } from "../../../shared/money.ts";
import type { QuoteRequest } from "../../../shared/quotes.ts";
import { declined, outsideLimit, pairNotSupported } from "../declines.ts";
import type { ProviderError } from "../errors.ts";
import { type JsonObject, jsonNumber } from "../json.ts";
import type { Offer } from "../provider.ts";
import { plainText } from "../provider-text.ts";
import { amountField, listField, partField, textField, wordField } from "../reply-fields.ts";
import type { Success } from "./calls.ts";
import type { Currencies } from "./currencies.ts";
import { feesInRate } from "./fees.ts";
import type { Settings } from "./settings.ts";

/** `price` and `create` take the same terms, so they are the offer's ticket. */
export const termsSchema = z.object({
  fromCcy: z.string(),
  toCcy: z.string(),
  amount: amountSchema,
  direction: z.enum(["from", "to"]),
  type: z.enum(["fixed", "float"]),
  refcode: z.string().optional(),
  afftax: amountSchema.optional(),
});
type Terms = z.infer<typeof termsSchema>;

const sideField = partField({ code: textField, amount: amountField, min: amountField, max: amountField });
const priceSchema = partField({ from: sideField, to: sideField, errors: listField(wordField) });
type Price = z.infer<typeof priceSchema>;

export function termsBody(terms: Terms): JsonObject {
  return { ...terms, amount: jsonNumber(terms.amount), afftax: jsonNumber(terms.afftax) };
}

/** Refuses what the list of currencies already rules out. */
export function termsFor(
  name: string,
  request: QuoteRequest,
  { byAsset }: Currencies,
  settings: Settings,
): Terms {
  const [from, to] = [byAsset.get(request.from), byAsset.get(request.to)];
  if (!from || !to) throw pairNotSupported(name, request);
  if (!from.canSend) {
    throw declined("pair_not_supported", `${name} is not taking ${describeAsset(from.asset)} at present.`);
  }
  if (!to.canReceive) {
    throw declined("pair_not_supported", `${name} is not paying out ${describeAsset(to.asset)} at present.`);
  }
  return {
    fromCcy: from.code,
    toCcy: to.code,
    amount: request.amount,
    direction: request.side === "send" ? "from" : "to",
    type: request.rate === "fixed" ? "fixed" : "float",
    ...(settings.refcode && { refcode: settings.refcode }),
    ...(settings.afftax && { afftax: settings.afftax }),
  };
}

function refusal(name: string, request: QuoteRequest, price: Price, errors: string[]): ProviderError {
  const [from, to] = [describeAsset(request.from), describeAsset(request.to)];
  const outages = new Map([
    ["MAINTENANCE_FROM", `${from} is under maintenance at ${name}.`],
    ["MAINTENANCE_TO", `${to} is under maintenance at ${name}.`],
    ["OFFLINE_FROM", `${from} is not available at ${name} at present.`],
    ["OFFLINE_TO", `${to} is not available at ${name} at present.`],
  ]);
  // An outage comes before a limit, since no other amount would help.
  const outage = errors.map((error) => outages.get(error)).find(Boolean);
  if (outage) return declined("provider_refused", outage);

  const limit = (bound: "min" | "max") =>
    [
      { asset: request.to, amount: request.side === "receive" ? price.to[bound] : null },
      { asset: request.from, amount: price.from[bound] },
    ].flatMap(({ asset, amount }) => (amount === null ? [] : [{ asset, amount }]));
  if (errors.includes("LIMIT_MIN")) return outsideLimit(name, "below_minimum", limit("min"));
  if (errors.includes("LIMIT_MAX")) return outsideLimit(name, "above_maximum", limit("max"));

  const short = errors.includes("RESERVE_TO") ? to : errors.includes("RESERVE_FROM") ? from : null;
  if (short)
    return declined("provider_refused", `${name} has too little ${short} in reserve for this amount.`);
  return declined("provider_refused", `${name} refused: "${plainText(errors.join(", "))}".`);
}

export function readOffer(
  { data, unusable }: Success,
  name: string,
  request: QuoteRequest,
  terms: Terms,
  settings: Settings,
): Offer {
  const price = priceSchema.parse(data);
  const errors = price.errors.filter((error) => error !== null);
  if (errors.length > 0) throw refusal(name, request, price, errors);
  if (price.from.amount === null || price.to.amount === null) throw unusable("a price that lacks an amount");
  if (price.from.code !== terms.fromCcy || price.to.code !== terms.toCcy) {
    throw unusable("a price for another pair");
  }
  const send = { asset: request.from, amount: price.from.amount };
  const [asset, { min, max }] = request.side === "send" ? [request.from, price.from] : [request.to, price.to];
  return {
    rate: request.rate,
    send,
    receive: { asset: request.to, amount: price.to.amount },
    fees: feesInRate(send, request.rate, settings),
    limits: min === null && max === null ? null : { asset, minimum: min, maximum: max },
    // A price holds no rate: even a fixed one is fixed only by `create`.
    expiresAt: null,
    ticket: terms,
  };
}
