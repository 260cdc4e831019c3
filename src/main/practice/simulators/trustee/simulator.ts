import { Decimal, toAmount } from "../../../../shared/money.ts";
import { openCourse, steer } from "../course.ts";
import { WORSE_SHARE } from "../faults.ts";
import { roundDown } from "../market.ts";
import { openOrderBook } from "../order-book.ts";
import { Refusal, readBody } from "../request-body.ts";
import type { Call, Endpoint, Protocol, Surroundings } from "../simulator.ts";
import { CANCEL_FAULTS, CHECK_FAULTS, CREATE_FAULTS, ESTIMATE_FAULTS, RESTORE_FAULTS } from "./faults.ts";
import { FIXED_RATE_LIFE_MS, rateIdOf, redeemRateId } from "./fixed-rates.ts";
import { findListing, isTraded, listingsOf } from "./listings.ts";
import { figuresAt, type Order, orderRules } from "./orders.ts";
import { type Figures, figuresForDeposit, figuresForPayout, limitsOf, termsOf, type Way } from "./pricing.ts";
import { ratesFeed } from "./rates-feed.ts";
import { estimateReply, orderReply, type Reply } from "./replies.ts";
import { createRequest, type EstimateRequest, estimateRequest, orderRequest } from "./requests.ts";
import { signedEndpoint } from "./signed-endpoint.ts";
import { PROVIDER_ERROR, type TrusteeSpec } from "./spec.ts";

export function simulateTrustee(spec: TrusteeSpec, surroundings: Surroundings): Protocol {
  const rules = orderRules(spec);
  const book = openOrderBook(spec.name, surroundings, rules);
  const listings = listingsOf(spec);
  const report = (order: Order, nowMs: number) => orderReply(order, rules.status(order, nowMs), spec);

  function wayOf(request: EstimateRequest): Way {
    const from = findListing(listings, request.from, request.fromNetwork);
    const to = findListing(listings, request.to, request.toNetwork);
    if (!from || !to || !isTraded(from, to)) throw new Refusal(PROVIDER_ERROR, "No such exchange way");
    if (request.rateType === "FIXED" && spec.marginPercent.fixed === null) {
      throw new Refusal(PROVIDER_ERROR, "Fixed rates are not offered");
    }
    return { from, to, rateType: request.rateType };
  }

  /** A limit is stated in the currency of the amount that was asked. */
  function figuresWithinLimits(request: EstimateRequest, way: Way, atMs: number): Figures {
    const terms = termsOf(way, spec, atMs);
    const figures = request.fromAmount
      ? figuresForDeposit(request.fromAmount, terms, request)
      : request.toAmount && figuresForPayout(request.toAmount, terms, request);
    if (!figures) throw new Refusal(PROVIDER_ERROR, "Either fromAmount or toAmount is required");
    const { min, max } = limitsOf(way.from, spec);
    const nearest = figures.fromAmount.clamp(min, max);
    if (nearest.eq(figures.fromAmount)) return figures;
    const limit = request.fromAmount ? nearest : figuresForDeposit(nearest, terms, request).toAmount;
    throw new Refusal("EXCEEDING_LIMITS", "The amount is out of limits", {
      [nearest.eq(min) ? "minAmount" : "maxAmount"]: limit.toNumber(),
    });
  }

  function estimate({ body, nowMs, skewMs }: Call): Reply {
    const request = readBody(body, estimateRequest, PROVIDER_ERROR);
    const way = wayOf(request);
    const reply = estimateReply(way, figuresWithinLimits(request, way, nowMs));
    if (way.rateType === "FLOATING") return reply;
    const rateIdExpirationTimestamp = nowMs + skewMs + FIXED_RATE_LIFE_MS;
    return { ...reply, rateId: rateIdOf(way, spec, nowMs), rateIdExpirationTimestamp };
  }

  function create({ body, nowMs, fault }: Call): Reply {
    const request = readBody(body, createRequest, PROVIDER_ERROR);
    const { toMemo, userId, redirectUrl, fromPaymentDetails } = request;
    const way = wayOf(request);
    const fixed = way.rateType === "FIXED";
    const pricedAtMs = fixed ? redeemRateId(request.rateId ?? "", way, spec, nowMs) : nowMs;
    const possible = figuresWithinLimits(request, way, pricedAtMs).toAmount;
    const fair = fixed ? Decimal.min(possible, request.toAmount) : possible;
    const order: Order = {
      id: book.newId(16),
      token: null,
      way,
      extra: { extraFromFee: toAmount(request.extraFromFee), extraToFee: toAmount(request.extraToFee) },
      pricedAtMs,
      promised: toAmount(fault === "worse_amounts" ? roundDown(fair.times(WORSE_SHARE), way.to.asset) : fair),
      payoutAddress: request.toPaymentDetails,
      echoed: { toMemo, userId, redirectUrl, fromPaymentDetails },
      actions: [],
      course: openCourse({ asset: way.from.asset, amount: toAmount(request.fromAmount) }, spec, nowMs),
    };
    book.save(order);
    return report(order, nowMs);
  }

  function findOrder(id: string | undefined, nowMs: number): Order {
    const order = book.find(id ?? "", nowMs);
    if (!order) throw new Refusal(PROVIDER_ERROR, "Order not found");
    return order;
  }

  /** The order named in the body with the action logged, if its status allows that action. */
  function orderAfter(action: "cancel" | "restore", neededStatus: string, { body, nowMs }: Call): Order {
    const order = findOrder(readBody(body, orderRequest, PROVIDER_ERROR).id, nowMs);
    const status = rules.status(order, nowMs);
    if (status !== neededStatus)
      throw new Refusal(PROVIDER_ERROR, `Cannot ${action} an order that is ${status}`);
    return { ...order, actions: [...order.actions, { action, atMs: nowMs }] };
  }

  function check({ query, nowMs }: Call): Reply {
    return report(findOrder(query.id, nowMs), nowMs);
  }

  function cancel(call: Call): Reply {
    const order = orderAfter("cancel", "WAITING", call);
    book.save({ ...order, course: { ...order.course, paysItselfAtMs: null } });
    return { status: "SUCCESS" };
  }

  /** Priced anew. A deposit that came late now counts. */
  function restore(call: Call): Reply {
    const { nowMs } = call;
    const expired = orderAfter("restore", "EXPIRED", call);
    const { due, deposit } = expired.course;
    const reopened = openCourse(due, spec, nowMs);
    const order = {
      ...expired,
      pricedAtMs: nowMs,
      promised: toAmount(figuresAt(expired, spec, nowMs).toAmount),
      course: deposit ? steer(reopened, "pay", nowMs, deposit.amount) : reopened,
    };
    book.save(order);
    return report(order, nowMs);
  }

  const rates: Endpoint = {
    method: "GET",
    path: "/rates",
    role: "catalogue",
    contentFaults: ["missing_field", "clock_off"],
    answer({ nowMs, fault }) {
      const xml = fault === "missing_field" ? "<error>No rates</error>" : ratesFeed(spec, listings, nowMs);
      return new Response(xml, { headers: { "content-type": "application/xml; charset=utf-8" } });
    },
  };
  const endpoints = [
    rates,
    signedEndpoint(spec, "estimate", "quote", estimate, ESTIMATE_FAULTS),
    signedEndpoint(spec, "create", "create", create, CREATE_FAULTS),
    signedEndpoint(spec, "check", "poll", check, CHECK_FAULTS),
    ...(spec.cancelsAndRestores
      ? [
          signedEndpoint(spec, "cancel", "act", cancel, CANCEL_FAULTS),
          signedEndpoint(spec, "restore", "act", restore, RESTORE_FAULTS),
        ]
      : []),
  ];

  const { name, provider, publicKey, secret, signing } = spec;
  return {
    simulator: { name, provider, ...book.panel },
    endpoints,
    connection(baseUrl) {
      const urls = Object.fromEntries(endpoints.map(({ path }) => [path.slice(1), baseUrl + path]));
      return { provider, publicKey, secret, signing, urls };
    },
  };
}
