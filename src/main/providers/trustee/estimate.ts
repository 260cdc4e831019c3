import { z } from "zod";
import { amountSchema, Decimal } from "../../../shared/money.ts";
import type { QuoteRequest } from "../../../shared/quotes.ts";
import { toInstant } from "../../../shared/time.ts";
import { outsideLimit, rateNotOffered } from "../declines.ts";
import type { ProviderError } from "../errors.ts";
import { type JsonObject, jsonNumber } from "../json.ts";
import type { Offer } from "../provider.ts";
import type { Calls, Refusal, Success } from "./calls.ts";
import { endSchema } from "./codes.ts";
import { dealSchema, feesOf, isAboutPair } from "./deal.ts";
import type { Way } from "./feed.ts";
import type { Settings } from "./settings.ts";
import { signableAmount } from "./signature.ts";

/** The desk's fees are kept with the offer, so that editing the connection does not change a quote. */
export const ticketSchema = z.object({
  from: endSchema,
  to: endSchema,
  extraFromFee: amountSchema.optional(),
  extraToFee: amountSchema.optional(),
  fromAmount: amountSchema,
  toAmount: amountSchema,
  rateId: z.string().nullable(),
});
type Ticket = z.infer<typeof ticketSchema>;
type Terms = Pick<Ticket, "from" | "to" | "extraFromFee" | "extraToFee">;

/** What an estimate and a create have in common. A network is sent only where the feed named one. */
export function termsBody({ from, to, extraFromFee, extraToFee }: Terms): JsonObject {
  return {
    from: from.code,
    to: to.code,
    fromNetwork: from.network ?? undefined,
    toNetwork: to.network ?? undefined,
    extraFromFee: jsonNumber(extraFromFee),
    extraToFee: jsonNumber(extraToFee),
  };
}

function limitRefusal(
  name: string,
  request: QuoteRequest,
  { minAmount, maxAmount }: Refusal,
): ProviderError | null {
  const asset = request.side === "send" ? request.from : request.to;
  // Only the limit that was passed should be named, but with both the amount tells which one it was.
  if (maxAmount && (!minAmount || new Decimal(request.amount).gt(maxAmount))) {
    return outsideLimit(name, "above_maximum", [{ asset, amount: maxAmount }]);
  }
  return minAmount ? outsideLimit(name, "below_minimum", [{ asset, amount: minAmount }]) : null;
}

export function estimate(
  calls: Calls,
  name: string,
  settings: Settings,
  way: Way,
  request: QuoteRequest,
): Promise<Offer> {
  const terms = {
    from: way.from,
    to: way.to,
    extraFromFee: settings.extraFromFee,
    extraToFee: settings.extraToFee,
  };
  const isFixed = request.rate === "fixed";

  function readOffer({ body, offsetMs, unusable }: Success): Offer {
    const deal = dealSchema.parse(body);
    const { fromAmount, toAmount, rateIdExpirationTimestamp: endsAtMs } = deal;
    if (fromAmount === null || toAmount === null) throw unusable("an estimate that lacks an amount");
    if (!isAboutPair(deal, way)) throw unusable("an estimate for another pair");
    const cameFixed = deal.rateType === null ? isFixed && deal.rateId !== null : deal.rateType === "FIXED";
    if (cameFixed !== isFixed) throw rateNotOffered(name, request.rate);
    if (isFixed && deal.rateId === null)
      throw unusable("a fixed rate that has no id, so it cannot be ordered");
    const { minimum, maximum } = way;
    return {
      rate: request.rate,
      send: { asset: request.from, amount: fromAmount },
      receive: { asset: request.to, amount: toAmount },
      fees: feesOf(deal, request.from, request.to),
      limits: minimum === null && maximum === null ? null : { asset: request.from, minimum, maximum },
      expiresAt: isFixed && endsAtMs !== null ? toInstant(endsAtMs - (offsetMs ?? 0)) : null,
      ticket: { ...terms, fromAmount, toAmount, rateId: isFixed ? deal.rateId : null } satisfies Ticket,
    };
  }

  // Never more to send than was asked, and never less to receive.
  const amount =
    request.side === "send"
      ? { fromAmount: jsonNumber(signableAmount(request.amount, "down")) }
      : { toAmount: jsonNumber(signableAmount(request.amount, "up")) };
  const body = { ...termsBody(terms), ...amount, rateType: isFixed ? "FIXED" : undefined };
  return calls.send("estimate", body, readOffer, {
    explain: (refusal) =>
      refusal.errorCode === "EXCEEDING_LIMITS" ? limitRefusal(name, request, refusal) : null,
  });
}
