import { z } from "zod";
import { Decimal } from "../../../../../shared/money.ts";
import type { Call } from "../../simulator.ts";
import { bodyOf, invalid, notFound, numberedPage } from "../envelope.ts";
import { assetWithId } from "../markets/catalogue.ts";
import { priceOf } from "../markets/instruments.ts";
import type { Area, Partner } from "../partner.ts";
import { distorted } from "./faults.ts";
import {
  isSwap,
  type Offer,
  offered,
  offerRoutes,
  openOffers,
  type SwapTerms,
  statusOf,
  timeOfOffer,
  VALIDITY_SECONDS,
} from "./offers.ts";
import { amountText, matches, periodOf, units } from "./requests.ts";

const FEE_PERCENT = "1.25";

const requestSchema = z.object({
  source_asset_id: z.string(),
  target_asset_id: z.string(),
  amount: amountText,
  amount_defined_for: z.enum(["source", "target"]),
});

function worded(offer: Offer<SwapTerms>, call: Call) {
  const { id, terms } = offer;
  return {
    id,
    source_asset_id: terms.sourceId,
    target_asset_id: terms.targetId,
    source_asset_amount: terms.sourceAmount,
    target_asset_amount: terms.targetAmount,
    tax_amount: "0.00",
    time: timeOfOffer(offer, call),
  };
}

export function swapsArea(partner: Partner): Area {
  const offers = openOffers(partner);

  function makeOffer(call: Call): Response {
    const user = partner.traderOf(call);
    const {
      source_asset_id: sourceId,
      target_asset_id: targetId,
      amount,
      amount_defined_for,
    } = bodyOf(call, requestSchema);
    if (sourceId === targetId) throw invalid("target_asset_id", "must differ from the source");
    const middle = priceOf(assetWithId(partner, sourceId), assetWithId(partner, targetId), call.nowMs);
    const rate = middle.times(new Decimal(100).minus(FEE_PERCENT)).div(100);
    const [source, target] =
      amount_defined_for === "source"
        ? [amount, units(amount.times(rate))]
        : [units(amount.div(rate), Decimal.ROUND_UP), amount];
    if (target.isZero()) throw invalid("amount", "is too small");
    const terms = {
      type: "swap" as const,
      sourceId,
      targetId,
      sourceAmount: source.toFixed(8),
      targetAmount: target.toFixed(8),
    };
    const offer = offers.make(user.id, call.nowMs, terms, [
      { holder: user.id, instrumentId: sourceId, amount: source.neg().toFixed() },
      { holder: user.id, instrumentId: targetId, amount: target.toFixed() },
    ]);
    return offered(call, {
      ...worded(offer, call),
      fee_percentage: FEE_PERCENT,
      swap_offer_validity: VALIDITY_SECONDS,
    });
  }

  function accept(call: Call): unknown {
    const { length } = call.query.external_swap_id ?? "";
    if (length < 10 || length > 100) throw invalid("external_swap_id", "must have 10 to 100 characters");
    const offer = offers.get(call.params.id);
    return offers.accept(call, isSwap(offer) ? offer : undefined, "external_swap_id", (taken) =>
      distorted(call, worded(taken, call), "target_asset_amount"),
    );
  }

  function executed(offer: Offer<SwapTerms>, call: Call) {
    return {
      ...worded(offer, call),
      source_asset_symbol: assetWithId(partner, offer.terms.sourceId).symbol,
      target_asset_symbol: assetWithId(partner, offer.terms.targetId).symbol,
      status: statusOf(offer, call.nowMs).replace("finished", "completed"),
      user_id: offer.userId,
    };
  }

  function details(call: Call): object {
    const offer = offers.get(call.params.id);
    if (!isSwap(offer) || !offer.taken) throw notFound("Swap");
    return distorted(call, executed(offer, call));
  }

  function search(call: Call): object {
    const isInPeriod = periodOf(call, "date_start", "date_end");
    const rows = offers
      .taken()
      .filter(isSwap)
      .filter(({ taken }) => taken && isInPeriod(taken.atMs))
      .map((offer) => executed(offer, call));
    const isWanted = (row: (typeof rows)[number]) =>
      matches(call, { ...row, swap_trade_id: row.id }, "user_id", "swap_trade_id");
    return numberedPage(
      call,
      rows.filter((row) => row.status === "completed" && isWanted(row)),
    );
  }

  return {
    routes: [
      ...offerRoutes({
        make: ["/v2/swaps", makeOffer],
        accept: ["/v2/swaps/{id}/accept", accept],
        poll: ["/v2/swap/{id}", details],
      }),
      { method: "GET", path: "/v2/swaps/search", role: "look_up", answer: search },
    ],
  };
}
