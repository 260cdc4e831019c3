import { BureauError } from "../../../../../shared/errors.ts";
import type { Amount } from "../../../../../shared/money.ts";
import { SECOND_MS } from "../../../../../shared/time.ts";
import type { Call, ForcedAcceptance } from "../../simulator.ts";
import { invalid, json, Rejection, timeOf } from "../envelope.ts";
import { type Movement, openLedger } from "../ledger.ts";
import type { Area, Partner } from "../partner.ts";
import { distorted, REPLY_FAULTS } from "./faults.ts";

export const VALIDITY_SECONDS = 60;

export interface TradeTerms {
  type: "buy" | "sell";
  fiatId: string;
  assetId: string;
  fiatAmount: Amount;
  taxAmount: Amount;
  totalAmount: Amount;
  assetAmount: Amount;
  price: Amount;
  fee: Amount;
}

export interface SwapTerms {
  type: "swap";
  sourceId: string;
  targetId: string;
  sourceAmount: Amount;
  targetAmount: Amount;
}

export interface Offer<Terms = TradeTerms | SwapTerms> {
  id: string;
  userId: string;
  madeAtMs: number;
  terms: Terms;
  movements: Movement[];
  taken: { tradeId: string; externalId: string; atMs: number; doneAtMs: number } | null;
  failure: string | null;
}

export function statusOf({ taken, failure, madeAtMs }: Offer, nowMs: number): string {
  if (failure) return "failed";
  if (taken) return nowMs < taken.doneAtMs ? "in progress" : "finished";
  return nowMs < madeAtMs + VALIDITY_SECONDS * SECOND_MS ? "created" : "expired";
}

export const isTrade = (offer?: Offer): offer is Offer<TradeTerms> =>
  offer !== undefined && offer.terms.type !== "swap";
export const isSwap = (offer?: Offer): offer is Offer<SwapTerms> => offer?.terms.type === "swap";

export interface Offers {
  get(id: string | undefined): Offer | undefined;
  /** Those that were accepted, oldest first. */
  taken(): Offer[];
  make<Terms extends Offer["terms"]>(
    userId: string,
    nowMs: number,
    terms: Terms,
    movements: Movement[],
  ): Offer<Terms>;
  /** Takes it at the time at which it was made, with no request. */
  settle(offer: Offer): void;
  /** `reply` words a 200. The same request again gets the same answer. */
  accept<Kind extends Offer>(
    call: Call,
    offer: Kind | undefined,
    externalIdName: string,
    reply: (offer: Kind) => unknown,
  ): unknown;
}

export function timeOfOffer({ taken, madeAtMs }: Offer, { skewMs }: Call): string {
  return timeOf((taken?.atMs ?? madeAtMs) + skewMs);
}

/** The reply to a request for an offer. */
export function offered(call: Call, terms: Record<string, unknown>): Response {
  const expires_at = timeOf(call.nowMs + call.skewMs + VALIDITY_SECONDS * SECOND_MS);
  return json(distorted(call, { ...terms, expires_at }), 201);
}

type Step = [path: string, answer: (call: Call) => unknown];

/** The three calls of an offer's life, each with the faults that it has room for. */
export function offerRoutes({
  make,
  accept,
  poll,
}: Record<"make" | "accept" | "poll", Step>): Area["routes"] {
  const at = ([path, answer]: Step) => ({ path, answer });
  return [
    {
      ...at(make),
      method: "POST",
      role: "quote",
      contentFaults: ["missing_field", "blank_values", "clock_off"],
    },
    { ...at(accept), method: "PATCH", role: "create", contentFaults: [...REPLY_FAULTS, "worse_amounts"] },
    { ...at(poll), method: "GET", role: "poll", contentFaults: ["missing_field", "unknown_status"] },
  ];
}

const REFUSALS = {
  406: () => new Rejection(406, "external_transaction.exists", "The external transaction already exists."),
  409: () =>
    new Rejection(409, "offer.conflict", "The offer was accepted already, or a newer one was created."),
  410: () => new Rejection(410, "offer.expired", "The offer has expired."),
};

/** Trade and swap offers together. It keeps nothing in memory, so every area may open its own. */
export function openOffers(partner: Partner): Offers {
  const { shelf, newId, spec } = partner;
  const offers = shelf<Offer>("offers");
  const newest = shelf<string>("newest-offers");
  const byExternalId = shelf<string>("external-ids");
  const forcing = shelf<ForcedAcceptance | null>("forced");
  const ledger = openLedger(partner);

  function take<Kind extends Offer>(offer: Kind, externalId: string, atMs: number, takesMs: number): Kind {
    const { id, userId, terms, movements } = offer;
    try {
      ledger.post({ atMs, cause: terms.type, reference: id, userId }, movements);
    } catch (error) {
      offers.set(id, { ...offer, failure: "insufficient.funds" });
      throw error;
    }
    const next = { ...offer, taken: { tradeId: newId(), externalId, atMs, doneAtMs: atMs + takesMs } };
    offers.set(id, next);
    byExternalId.set(externalId, id);
    return next;
  }

  function takeIfAllowed<Kind extends Offer>(offer: Kind, externalId: string, nowMs: number): Kind {
    if (byExternalId.get(externalId)) throw REFUSALS[406]();
    if (offer.failure || newest.get(offer.userId) !== offer.id) throw REFUSALS[409]();
    if (statusOf(offer, nowMs) === "expired") throw REFUSALS[410]();
    const forced = forcing.get("next");
    if (!forced) return take(offer, externalId, nowMs, 0);
    forcing.set("next", null);
    if (forced.status === 202) return take(offer, externalId, nowMs, spec.stepMs);
    if (forced.executed) take(offer, externalId, nowMs, 0);
    throw REFUSALS[forced.status]();
  }

  return {
    get: (id) => offers.get(id ?? ""),
    taken: () =>
      byExternalId
        .all()
        .flatMap((id) => offers.get(id) ?? [])
        .sort((a, b) => a.madeAtMs - b.madeAtMs),
    make(userId, madeAtMs, terms, movements) {
      ledger.requireCover(movements);
      const offer = { id: newId(), userId, madeAtMs, terms, movements, taken: null, failure: null };
      offers.set(offer.id, offer);
      newest.set(userId, offer.id);
      return offer;
    },
    settle: (offer) => void take(offer, offer.id, offer.madeAtMs, 0),
    accept(call, offer, externalIdName, reply) {
      const user = partner.traderOf(call);
      const externalId = call.query[externalIdName];
      if (!externalId) throw invalid(externalIdName, "is required");
      if (offer?.userId !== user.id) throw REFUSALS[410]();
      if (offer.taken && offer.taken.externalId !== externalId) throw REFUSALS[406]();
      const taken = offer.taken ? offer : takeIfAllowed(offer, externalId, call.nowMs);
      return statusOf(taken, call.nowMs) === "finished" ? reply(taken) : json({}, 202);
    },
  };
}

/** What tests and the practice panel see of the accepted offers. */
export function offersArea(partner: Partner): Area {
  const offers = openOffers(partner);
  return {
    routes: [],
    forceAcceptance: (forced) => partner.shelf<ForcedAcceptance>("forced").set("next", forced),
    panel: {
      orders: () =>
        offers.taken().map((offer) => ({
          id: offer.id,
          token: null,
          status: statusOf(offer, partner.clock.nowMs()),
          payoutAddress: "",
          actions: [],
        })),
      controls: () => [],
      control(id) {
        throw new BureauError(
          "not_allowed",
          `Order ${id} was settled when it was accepted, so there is nothing to steer.`,
        );
      },
    },
  };
}
