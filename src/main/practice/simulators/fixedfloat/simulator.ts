import { createHmac } from "node:crypto";
import { stringify } from "lossless-json";
import { toAmount } from "../../../../shared/money.ts";
import { openCourse, restartSteps } from "../course.ts";
import { type CallRole, type Distortions, distort, faultsIn, WORSE_SHARE } from "../faults.ts";
import { codeFrom } from "../identifiers.ts";
import { roundDown } from "../market.ts";
import { openOrderBook } from "../order-book.ts";
import { Refusal, readBody } from "../request-body.ts";
import type { Call, Endpoint, OrderAction, Protocol, Surroundings } from "../simulator.ts";
import type { Currency } from "./currencies.ts";
import { CREATE_FAULTS, DATA_FAULTS, POLL_FAULTS, PRICE_FAULTS } from "./faults.ts";
import { awaitsChoice, controlsOf, emergencyReasons, type Order, statusOf } from "./orders.ts";
import { priceOf } from "./pricing.ts";
import { qrImage } from "./qr.ts";
import { currenciesReply, orderReply, priceReply } from "./replies.ts";
import { createRequest, emailRequest, emergencyRequest, orderRequest, priceRequest } from "./requests.ts";
import { CODES, type FixedFloatSpec } from "./spec.ts";
import { openWeightLimit } from "./weight.ts";

const CREATE_WEIGHT = 50;

function envelope(code: number | string, msg: string, data: unknown): Response {
  const status = code === CODES.overrun ? 429 : 200;
  return new Response(stringify({ code, msg, data }), {
    status,
    headers: { "content-type": "application/json" },
  });
}

/** A memo comes in `tag`, or after a colon in the address. */
function destination(of: Currency, text: string, tag?: string | null): { address: string; memo?: string } {
  const [address = text, memo] = of.tagName ? text.split(/:(.*)/) : [];
  return { address, memo: tag || memo };
}

export function simulateFixedFloat(spec: FixedFloatSpec, surroundings: Surroundings): Protocol {
  const book = openOrderBook<Order>(spec.name, surroundings, { status: statusOf, controls: controlsOf });
  const limit = openWeightLimit(surroundings.store, spec.name);

  function admit({ headers, body, nowMs }: Call, weight: number): void {
    const signature = createHmac("sha256", spec.apiSecret).update(body).digest("hex");
    if (headers.get("x-api-key") !== spec.apiKey || headers.get("x-api-sign") !== signature) {
      throw new Refusal(CODES.badKey, "Not have permission");
    }
    if (!limit.admit(weight, nowMs)) throw new Refusal(CODES.overrun, "Too many requests");
    if (!headers.get("content-type")?.startsWith("application/json")) {
      throw new Refusal(CODES.badInput, "Content-Type must be application/json");
    }
  }

  function endpoint<Reply>(
    method: string,
    role: CallRole,
    handle: (call: Call) => Reply,
    distortions: Distortions<Reply>,
  ): Endpoint {
    return {
      method: "POST",
      path: `/api/v2/${method}`,
      role,
      contentFaults: [
        ...faultsIn(distortions),
        "clock_off",
        ...(role === "create" ? ["worse_amounts" as const] : []),
      ],
      answer(call) {
        try {
          admit(call, role === "create" ? CREATE_WEIGHT : 1);
          return envelope(0, "OK", distort(handle(call), distortions, call.fault));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          return envelope(error.code, error.message, null);
        }
      },
    };
  }

  function namedOrder({ body, nowMs }: Call): Order {
    const { id, token } = readBody(body, orderRequest, CODES.badInput);
    const order = book.find(id, nowMs);
    if (order?.token !== token) throw new Refusal(CODES.badInput, "Invalid order ID or token");
    return order;
  }

  function price({ body, nowMs }: Call) {
    const request = readBody(body, priceRequest, CODES.badInput);
    return priceReply(request, priceOf(request, spec, nowMs), nowMs);
  }

  function create(call: Call) {
    const request = readBody(call.body, createRequest, CODES.badInput);
    const { fromCcy, toCcy } = request;
    const { from, to, percent, errors } = priceOf(request, spec, call.nowMs);
    if (errors.length > 0) throw new Refusal(CODES.badInput, `Order refused: ${errors.join(", ")}`);
    const id = book.newId(6);
    const { address, memo } = destination(toCcy, request.toAddress, request.tag);
    const order: Order = {
      id,
      token: codeFrom(`token/${id}/${surroundings.random()}`, 40),
      type: request.type,
      createdAtMs: call.nowMs,
      from: fromCcy,
      to: toCcy,
      percent: toAmount(percent),
      promised: toAmount(
        roundDown(to.amount.times(call.fault === "worse_amounts" ? WORSE_SHARE : 1), toCcy.asset),
      ),
      limits: { min: toAmount(from.min), max: toAmount(from.max) },
      payoutAddress: address,
      payoutTag: memo ?? null,
      email: "",
      actions: [],
      course: openCourse({ asset: fromCcy.asset, amount: toAmount(from.amount) }, spec, call.nowMs),
    };
    book.save(order);
    return orderReply(order, call);
  }

  function emergency(call: Call) {
    const order = namedOrder(call);
    const { choice, address, tag } = readBody(call.body, emergencyRequest, CODES.badInput);
    if (!awaitsChoice(order)) throw new Refusal(CODES.badInput, "The order is not waiting for a choice");
    if (choice === "EXCHANGE" && emergencyReasons(order).includes("LIMIT")) {
      throw new Refusal(CODES.badInput, "The amount is out of limits: only a refund is possible");
    }
    const action: OrderAction =
      choice === "REFUND" && address
        ? { action: "refund", atMs: call.nowMs, ...destination(order.from, address, tag) }
        : { action: "exchange", atMs: call.nowMs };
    book.save({ ...order, actions: [action], course: restartSteps(order.course, call.nowMs) });
    return true;
  }

  function setEmail(call: Call) {
    book.save({ ...namedOrder(call), ...readBody(call.body, emailRequest, CODES.badInput) });
    return true;
  }

  function qr(call: Call) {
    const order = namedOrder(call);
    const { address, amount } = orderReply(order, call).from;
    return [
      {
        title: "With amount",
        src: qrImage(`${order.from.alias}:${address}?amount=${amount}`),
        checked: true,
      },
      { title: "Address", src: qrImage(address), checked: false },
    ];
  }

  return {
    simulator: { name: spec.name, provider: spec.provider, ...book.panel, weight: limit.seen },
    connection: (baseUrl) => ({
      provider: spec.provider,
      apiKey: spec.apiKey,
      apiSecret: spec.apiSecret,
      baseUrl,
    }),
    endpoints: [
      endpoint("ccies", "catalogue", currenciesReply, DATA_FAULTS),
      endpoint("price", "quote", price, PRICE_FAULTS),
      endpoint("create", "create", create, CREATE_FAULTS),
      endpoint("order", "poll", (call) => orderReply(namedOrder(call), call), POLL_FAULTS),
      endpoint("emergency", "act", emergency, DATA_FAULTS),
      endpoint("setEmail", "act", setEmail, DATA_FAULTS),
      endpoint("qr", "poll", qr, DATA_FAULTS),
    ],
  };
}
