import { z } from "zod";
import { Decimal } from "../../../../shared/money.ts";
import { bodyOf, cursorPage, json, notFound, Rejection, uuidFrom, validated } from "../bitpanda/envelope.ts";
import { openGateway, type Route } from "../bitpanda/gateway.ts";
import { distorted, REPLY_FAULTS, STATUS_FAULTS } from "../bitpanda/trading/faults.ts";
import { openCourse } from "../course.ts";
import { openOrderBook } from "../order-book.ts";
import type { Call, Protocol, Surroundings } from "../simulator.ts";
import { controlsOf, linkTo, type Payment, statusOf, worded } from "./payments.ts";
import type { CryptoPaySpec } from "./spec.ts";

const FIATS = ["EUR", "CHF", "GBP"].map((symbol) => ({
  id: uuidFrom(`fiat/${symbol}`),
  symbol,
  is_default: symbol === "EUR",
}));

const requestSchema = z.object({
  amount: z.string().regex(/^\d{1,9}(\.\d{1,2})?$/),
  fiat_id: z.uuid(),
  full_name: z.string().regex(/\S \S/),
  date_of_birth: z.iso.date(),
  type: z.literal("withdrawal"),
  partner_redirect_url: z.string().startsWith("https://"),
});

const time = z.iso.datetime({ offset: true }).transform(Date.parse).optional();
const filterSchema = z.object({
  direction: z.enum(["before", "after"]).default("after"),
  sort: z.enum(["newest", "oldest"]).default("newest"),
  start_time: time,
  end_time: time,
});

export function simulateCryptoPay(spec: CryptoPaySpec, surroundings: Surroundings): Protocol {
  const { name, provider, clientId, clientSecret } = spec;
  const gateway = openGateway(spec, surroundings);
  const book = openOrderBook<Payment>(name, surroundings, { status: statusOf, controls: controlsOf });

  function reply(call: Call, payment: Payment): object {
    const data = worded(payment, call.nowMs, call.skewMs);
    if (call.fault === "changed_deposit_address")
      return { data: { ...data, redirect_url: linkTo("elsewhere") } };
    // A new payment's id is not known beforehand, so only its currency can give another one away.
    const strange = call.fault === "another_order" && { fiat: FIATS.find(({ id }) => id !== payment.fiatId) };
    return distorted(call, { ...data, ...strange });
  }

  function create(call: Call): Response {
    const { amount, fiat_id: fiatId } = bodyOf(call, requestSchema);
    const fiat = FIATS.find(({ id }) => id === fiatId);
    if (!fiat) throw notFound("Fiat");
    if (new Decimal(amount).lt(10))
      throw new Rejection(400, "fiat.below_threshold", "The amount is below the threshold.");
    if (new Decimal(amount).gt(10_000))
      throw new Rejection(422, "validation_error", "The amount is above 10000.");
    const course = openCourse({ asset: fiat.symbol, amount }, spec, call.nowMs);
    const payment = {
      id: gateway.newId(),
      token: null,
      payoutAddress: "",
      actions: [],
      course,
      fiatId,
      amount,
      createdAtMs: call.nowMs,
    };
    book.save(payment);
    return json(reply(call, payment), 201);
  }

  function get(call: Call): object {
    const payment = book.find(call.params.id ?? "", call.nowMs);
    if (!payment) throw notFound("Transaction");
    return reply(call, payment);
  }

  function list(call: Call): object {
    const {
      direction,
      sort,
      start_time = -Infinity,
      end_time = Infinity,
    } = validated(call.query, filterSchema);
    const admits = (parameter: string, value: string) =>
      !(parameter in call.query) || call.url.searchParams.getAll(parameter).includes(value);
    const payments = book.panel
      .orders()
      .flatMap(({ id }) => book.find(id, call.nowMs) ?? [])
      .filter(({ createdAtMs }) => createdAtMs >= start_time && createdAtMs < end_time + 1_000)
      .filter(
        (payment) => admits("status", statusOf(payment, call.nowMs)) && admits("fiat_id", payment.fiatId),
      )
      .sort(
        (a, b) => (sort === "oldest" ? 1 : -1) * (a.createdAtMs - b.createdAtMs || a.id.localeCompare(b.id)),
      );
    const page =
      direction === "after"
        ? cursorPage(call, payments).data
        : cursorPage(call, payments.toReversed()).data.toReversed();
    return { data: page.map((payment) => worded(payment, call.nowMs, call.skewMs)) };
  }

  const faults = [...REPLY_FAULTS, ...STATUS_FAULTS];
  const routes: Route[] = [
    { method: "GET", path: "/pay/v1/fiats", role: "catalogue", answer: () => ({ data: FIATS }) },
    {
      method: "POST",
      path: "/pay/v1/transactions",
      role: "create",
      contentFaults: [...REPLY_FAULTS, "unknown_status"],
      answer: create,
    },
    { method: "GET", path: "/pay/v1/transactions", role: "look_up", answer: list },
    {
      method: "GET",
      path: "/pay/v1/transactions/{id}",
      role: "poll",
      contentFaults: [...faults, "changed_deposit_address"],
      answer: get,
    },
  ];
  return {
    simulator: { name, provider, ...book.panel },
    endpoints: gateway.endpoints(routes),
    connection: (baseUrl) => ({
      provider,
      clientId,
      clientSecret,
      baseUrl,
      returnUrl: "https://desk.practice.example/paid",
    }),
  };
}
