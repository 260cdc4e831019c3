import { z } from "zod";
import { BureauError } from "../../../../../shared/errors.ts";
import { type Amount, Decimal } from "../../../../../shared/money.ts";
import type { PracticeControl } from "../../../../../shared/practice.ts";
import type { Call, OrderAction } from "../../simulator.ts";
import { bodyOf, cursorPage, json, notFound, Rejection, timeOf } from "../envelope.ts";
import { publishEvent } from "../events.ts";
import { openLedger } from "../ledger.ts";
import { assetsOf, assetWithId, fiatWithId } from "../markets/catalogue.ts";
import { priceOf } from "../markets/instruments.ts";
import type { Area, Partner } from "../partner.ts";
import { distorted, REPLY_FAULTS, STATUS_FAULTS } from "./faults.ts";
import { amountText, matches, periodOf, units } from "./requests.ts";

interface AutomatedOrder {
  id: string;
  userId: string;
  fiatId: string;
  assetId: string;
  amount: Amount;
  targetPrice: Amount;
  /** The target lay above the market, so it waits for a rise. */
  isStop: boolean;
  createdAtMs: number;
  ending: { status: "finished" | "failed" | "cancelled" | "expired"; atMs: number; reason?: string } | null;
  actions: OrderAction[];
}

const requestSchema = z.object({
  type: z.literal("buy"),
  fiat_id: z.string(),
  asset_id: z.string(),
  amount: amountText,
  target_price: amountText,
});

const bought = ({ amount, targetPrice }: AutomatedOrder) =>
  units(new Decimal(amount).div(targetPrice)).toFixed(8);

export function automatedOrdersArea(partner: Partner): Area {
  const { shelf, spec, clock } = partner;
  const orders = shelf<AutomatedOrder>("automated-orders");
  /** The ids of those that wait, so that catching up need not read every order. */
  const index = shelf<string[]>("automated-order-index");
  const ledger = openLedger(partner);
  const waiting = () => index.get("waiting") ?? [];

  function marketPrice(
    { assetId, fiatId }: Pick<AutomatedOrder, "assetId" | "fiatId">,
    nowMs: number,
  ): Decimal {
    return priceOf(assetWithId(partner, assetId), fiatWithId(fiatId), nowMs);
  }

  function statusOf({ ending }: AutomatedOrder, nowMs: number): string {
    if (!ending) return "created";
    return ending.status === "finished" && nowMs < ending.atMs + spec.stepMs ? "in progress" : ending.status;
  }

  function end(order: AutomatedOrder, ending: NonNullable<AutomatedOrder["ending"]>): void {
    orders.set(order.id, { ...order, ending });
    const event = { user_id: order.userId, trade_id: order.id, status: ending.status };
    publishEvent(
      partner,
      "user.automated-order",
      event,
      ending.atMs + (ending.status === "finished" ? spec.stepMs : 0),
    );
    index.set(
      "waiting",
      waiting().filter((id) => id !== order.id),
    );
  }

  function fill(order: AutomatedOrder, atMs: number): void {
    const { id, userId } = order;
    if (ledger.balance(null, order.fiatId).lt(order.amount)) {
      end(order, { status: "failed", atMs, reason: "insufficient.funds" });
      return;
    }
    ledger.post({ atMs, cause: "limit_order", reference: id, userId }, [
      { holder: userId, instrumentId: order.assetId, amount: bought(order) },
      { holder: null, instrumentId: order.fiatId, amount: `-${order.amount}` },
    ]);
    end(order, { status: "finished", atMs });
  }

  function catchUp(nowMs: number): void {
    for (const order of waiting().flatMap((id) => orders.get(id) ?? [])) {
      const price = marketPrice(order, nowMs);
      if (order.isStop ? price.gte(order.targetPrice) : price.lte(order.targetPrice)) fill(order, nowMs);
    }
  }

  function worded(order: AutomatedOrder, { nowMs, skewMs }: Call) {
    const status = statusOf(order, nowMs);
    return {
      id: order.id,
      status,
      fail_reason: order.ending?.reason,
      type: "buy",
      user_id: order.userId,
      fiat_id: order.fiatId,
      asset_id: order.assetId,
      amount: order.amount,
      asset_amount: status === "finished" ? bought(order) : null,
      target_price: order.targetPrice,
      created_at: timeOf(order.createdAtMs + skewMs),
    };
  }

  function create(call: Call): Response {
    const user = partner.traderOf(call);
    const { fiat_id: fiatId, asset_id: assetId, amount, target_price } = bodyOf(call, requestSchema);
    const order = {
      id: partner.newId(),
      userId: user.id,
      fiatId,
      assetId,
      amount: amount.toFixed(2),
      targetPrice: target_price.toFixed(8),
      isStop: target_price.gt(marketPrice({ assetId, fiatId }, call.nowMs)),
      createdAtMs: call.nowMs,
      ending: null,
      actions: [],
    };
    orders.set(order.id, order);
    index.set("waiting", [...waiting(), order.id]);
    const { status: _, user_id: __, amount: fiat_amount, ...rest } = worded(order, call);
    // A new order's id is not known beforehand, so only its asset can give another one away.
    const strange = call.fault === "another_order" && {
      asset_id: [...assetsOf(partner).keys()].find((id) => id !== assetId),
    };
    return json(distorted(call, { ...rest, fiat_amount, asset_amount: bought(order), ...strange }), 201);
  }

  function usersOrder(call: Call): AutomatedOrder {
    const order = orders.get(call.params.id ?? "");
    if (order?.userId !== partner.userOf(call).id) throw notFound("Order");
    return order;
  }

  function cancel(call: Call): Response {
    const order = usersOrder(call);
    if (order.ending)
      throw new Rejection(400, "order.not_cancellable", "The order can no longer be cancelled.");
    const atMs = call.nowMs;
    end(
      { ...order, actions: [{ action: "cancel", atMs }] },
      { status: "cancelled", atMs, reason: "cancelled.by.user" },
    );
    return new Response(null, { status: 204 });
  }

  function list(call: Call): object {
    const isInPeriod = periodOf(call, "date_start", "date_end");
    const rows = orders
      .all()
      .filter(({ createdAtMs }) => isInPeriod(createdAtMs))
      .sort((a, b) => a.createdAtMs - b.createdAtMs)
      .map((order) => worded(order, call));
    return cursorPage(
      call,
      rows.filter((row) => matches(call, row, "type", "user_id", "asset_id")),
    );
  }

  const controls = (id: string): PracticeControl[] => (waiting().includes(id) ? ["pay", "expire"] : []);

  return {
    catchUp,
    routes: [
      { method: "GET", path: "/v1/orders", role: "look_up", answer: list },
      {
        method: "POST",
        path: "/v1/orders",
        role: "create",
        contentFaults: REPLY_FAULTS,
        answer: create,
      },
      {
        method: "GET",
        path: "/v1/orders/{id}",
        role: "poll",
        contentFaults: [...REPLY_FAULTS, ...STATUS_FAULTS],
        answer: (call) => distorted(call, worded(usersOrder(call), call)),
      },
      { method: "DELETE", path: "/v1/orders/{id}", role: "act", answer: cancel },
    ],
    panel: {
      orders: () =>
        orders.all().map((order) => ({
          id: order.id,
          token: null,
          status: statusOf(order, clock.nowMs()),
          payoutAddress: "",
          actions: order.actions,
        })),
      controls,
      control(id, control) {
        const order = orders.get(id);
        if (!order || !controls(id).includes(control)) {
          throw new BureauError(
            "not_allowed",
            `"${control.replace("_", " ")}" does not apply to order ${id} now. Nothing changed.`,
          );
        }
        if (control === "pay") fill(order, clock.nowMs());
        else end(order, { status: "expired", atMs: clock.nowMs() });
      },
    },
  };
}
