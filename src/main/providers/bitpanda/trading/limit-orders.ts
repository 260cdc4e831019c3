import { z } from "zod";
import { describeAsset } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { Decimal, describeMoney, parseAmount, parsePrice, toAmount } from "../../../../shared/money.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import { AUTOMATED_ORDERS, type AutomatedOrder } from "../endpoints/automated-orders.ts";
import { FIAT } from "../instruments.ts";
import { afterLastItem, allOf, cursorPages, PAGE_SIZE } from "../paging.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { assertKind } from "./instructed.ts";
import { MOST_DECIMALS, orNothing } from "./offers.ts";
import { listedReports, reasonInWords, statusOf } from "./reports.ts";
import { typedInstrument } from "./typed-assets.ts";

/** Assumed: the vendor names only the statuses in which an order ends. */
const WAITING_WORDS = new Set(["created", "open", "active", "pending"]);

const ticketSchema = z.object({
  userId: z.string(),
  body: z.object({
    type: z.string(),
    fiat_id: z.string(),
    asset_id: z.string(),
    amount: z.string(),
    target_price: z.string(),
  }),
});

/** Bitpanda's automated orders. They have no idempotency key, so a lost one is looked for in the list. */
export function limitOrders(venue: Venue): Dealing {
  const { name, call, catalogue } = venue;

  async function reportOfOrder(order: AutomatedOrder, reply: string): Promise<OrderReport> {
    const currency = await catalogue.assetOf("fiat", order.fiat_id);
    const money = { asset: currency, amount: order.amount ?? order.fiat_amount };
    const units = { asset: await catalogue.assetOf("asset", order.asset_id), amount: order.asset_amount };
    const status = WAITING_WORDS.has(order.status?.toLowerCase() ?? "")
      ? "awaiting_price"
      : statusOf(order.status);
    return reportOf("limit_order", order.id, {
      ...(order.type?.toLowerCase() === "sell"
        ? { send: units, receive: money }
        : { send: money, receive: units }),
      status,
      providerStatus: order.status,
      createdAt: onOurClock(order.created_at, venue.clockOffsetMs()),
      details: detailsOf({
        "Target price":
          currency && order.target_price && describeMoney({ asset: currency, amount: order.target_price }),
        Reason: order.fail_reason && reasonInWords(order.fail_reason),
      }),
      // Under a word that Bureau does not know it may still be waiting, and to ask for a cancel is harmless.
      actions: status === "awaiting_price" || status === null ? ["cancel"] : [],
      reply,
    });
  }

  return {
    async prepare(instruction, account) {
      assertKind(instruction, "limit_order");
      const userId = userOf(venue, account);
      const from = await typedInstrument(venue, instruction.from, "from");
      if (from.group !== FIAT) {
        const message = `${name} takes limit orders only to buy, so this must be a currency.`;
        throw new BureauError("pair_not_supported", message, { field: "from" });
      }
      const to = await typedInstrument(venue, instruction.to, "to");
      if (to.group === FIAT || !to.canBuy) {
        throw new BureauError(
          "pair_not_supported",
          `${describeAsset(to.asset)} cannot be bought at ${name}.`,
          { field: "to" },
        );
      }
      const amount = parseAmount(instruction.amount, from.asset);
      const price = parsePrice(instruction.targetPrice, "targetPrice", MOST_DECIMALS);
      const units = new Decimal(amount).div(price).toDecimalPlaces(MOST_DECIMALS, Decimal.ROUND_DOWN);
      if (units.isZero())
        throw new BureauError("below_minimum", "At that price, this amount buys nothing.", {
          field: "amount",
        });
      const body = { type: "buy", fiat_id: from.id, asset_id: to.id, amount, target_price: price };
      return {
        kind: "limit_order",
        rate: "floating",
        firm: false,
        send: { asset: from.asset, amount },
        receive: { asset: to.asset, amount: toAmount(units) },
        fees: [],
        limits: null,
        expiresAt: null,
        delivery: { to: "account", text: `What is bought stays in the customer's account at ${name}.` },
        warnings: [
          "When the market reaches the target, from above or from below, it buys at the market's price. That may differ from the target.",
        ],
        details: detailsOf({ "Target price": describeMoney({ asset: from.asset, amount: price }) }),
        ticket: { kind: "limit_order", userId, body },
      };
    },
    async place({ ticket }) {
      const { body, kept } = await call(AUTOMATED_ORDERS.create, ticketSchema.parse(ticket));
      const order = { ...body.data, status: body.data.status ?? "created" };
      const bare = reportOf("limit_order", order.id, {
        status: "awaiting_price",
        actions: ["cancel"],
        reply: kept,
      });
      return { token: null, report: (await orNothing(reportOfOrder(order, kept))) ?? bare };
    },
    async read({ providerOrderId: orderID, account }, priority) {
      const { body, kept, unusable } = await call(AUTOMATED_ORDERS.get, {
        path: { orderID },
        userId: userOf(venue, account),
        priority,
      });
      if (body.data.status === null) throw unusable("an order that has no status");
      return reportOfOrder(body.data, kept);
    },
    async act({ providerOrderId: orderID, account }, { action }) {
      if (action !== "cancel")
        throw declined("not_allowed", `A limit order at ${name} can only be cancelled.`);
      const { status, unusable } = await call(AUTOMATED_ORDERS.cancel, {
        path: { orderID },
        userId: userOf(venue, account),
      });
      // The reply is empty, so its status is all that tells it from one that was lost on the way.
      if (status !== 204) throw unusable(`HTTP ${status}, which does not confirm a cancellation`);
      return null;
    },
    async list({ start, end }, userId, priority) {
      const query = { date_start: start, date_end: end, user_id: userId, page_size: PAGE_SIZE };
      const rows = await allOf(
        cursorPages(
          (cursor) => call(AUTOMATED_ORDERS.list, { query: { ...query, cursor }, priority }),
          afterLastItem,
        ),
      );
      return listedReports(rows, userId, reportOfOrder);
    },
  };
}
