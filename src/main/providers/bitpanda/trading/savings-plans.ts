import { z } from "zod";
import { describeAsset } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { Decimal, parseAmount } from "../../../../shared/money.ts";
import type { OrderStatus } from "../../../../shared/orders.ts";
import { dayOf } from "../../../../shared/period.ts";
import { describeSchedule, type Schedule, scheduleSchema } from "../../../../shared/schedules.ts";
import { type Instant, toInstant } from "../../../../shared/time.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { type Plan, SAVINGS } from "../endpoints/savings.ts";
import { FIAT } from "../instruments.ts";
import { allOf, numberedPages } from "../paging.ts";
import { type Dealing, userOf, type Venue } from "./dealing.ts";
import { assertKind, offerOf, typedCurrency, uuidOf } from "./instructed.ts";
import { orNothing } from "./offers.ts";
import { listedReports, statusOf } from "./reports.ts";
import { typedInstrument } from "./typed-assets.ts";

const [LEAST, MOST] = ["10", "10000"];

const ticketSchema = z.object({
  userId: z.string(),
  body: scheduleSchema.extend({ asset_id: z.string(), fiat_id: z.string(), amount: z.string() }),
});

export function planStatus(word: string | null): OrderStatus | null {
  return word?.toLowerCase() === "active" ? "active" : statusOf(word);
}

export function scheduleInWords({ frequency, day }: Plan): string | null {
  const { data } = scheduleSchema.safeParse({ frequency: frequency?.toLowerCase(), day });
  return data ? describeSchedule(data) : null;
}

export async function firstPurchase({ call }: Venue, { frequency, day }: Schedule): Promise<Instant> {
  if (!describeSchedule({ frequency, day }))
    throw new BureauError("invalid_input", "Choose a day of the week, from 1 to 7.", { field: "day" });
  const { body, unusable } = await call(SAVINGS.nextRecurrence, { query: { frequency, day } });
  if (body.data.next_recurrence === null) throw unusable("no date for the first purchase");
  return toInstant(body.data.next_recurrence);
}

export async function readPlan(
  { name, call }: Venue,
  { id, userId }: { id: string; userId: string },
  priority: Priority,
): Promise<{ plan: Plan; kept: string }> {
  const { body, kept } = await call(SAVINGS.search, { query: { id, user_id: userId }, priority });
  const plan = body.data.find((each) => each.id === id && (each.user_id ?? userId) === userId);
  if (plan) return { plan, kept };
  throw declined("not_found", `${name} has no savings plan ${id} for this customer.`);
}

/** A plan is one order, which stays active until it is cancelled. Its amount is that of each purchase. */
export function savingsPlans(venue: Venue): Dealing {
  const { name, call, catalogue } = venue;

  async function reportOfPlan(plan: Plan, reply: string): Promise<OrderReport> {
    const money = {
      asset: await orNothing(catalogue.assetOf("fiat", plan.fiat_id)),
      amount: plan.fiat_amount,
    };
    const bought = await orNothing(catalogue.assetOf("asset", plan.asset_id));
    const status = planStatus(plan.status);
    return reportOf("savings_plan", plan.id, {
      send: money,
      receive: money,
      status,
      providerStatus: plan.status,
      createdAt: onOurClock(plan.created_at, venue.clockOffsetMs()),
      details: detailsOf({ Buys: bought && describeAsset(bought), Schedule: scheduleInWords(plan) }),
      actions: status === "active" || status === null ? ["cancel"] : [],
      reply,
    });
  }

  return {
    async prepare(instruction, account) {
      assertKind(instruction, "savings_plan");
      const userId = userOf(venue, account);
      const bought = await typedInstrument(venue, instruction.asset, "asset");
      if (bought.group === FIAT || !bought.canBuy) {
        const message = `${describeAsset(bought.asset)} cannot be bought at ${name}.`;
        throw new BureauError("pair_not_supported", message, { field: "asset" });
      }
      const currency = await typedCurrency(venue, instruction.currency);
      const amount = parseAmount(instruction.amount, currency.asset);
      const isTooSmall = new Decimal(amount).lt(LEAST);
      if (isTooSmall || new Decimal(amount).gt(MOST)) {
        const message = `A savings plan buys for ${LEAST} to ${MOST} ${currency.symbol} at a time.`;
        throw new BureauError(isTooSmall ? "below_minimum" : "above_maximum", message, { field: "amount" });
      }
      const { frequency, day } = instruction;
      const details = detailsOf({
        Buys: describeAsset(bought.asset),
        Schedule: describeSchedule(instruction),
        "First purchase": dayOf(await firstPurchase(venue, instruction)),
      });
      const body = { asset_id: bought.id, fiat_id: currency.id, amount, frequency, day };
      const text = `What it buys stays in the customer's account at ${name}.`;
      const warnings = [
        "It buys for this amount again and again, until it is cancelled. Each purchase comes to the board to be confirmed.",
      ];
      return offerOf({ kind: "savings_plan", userId, body }, { asset: currency.asset, amount }, text, {
        details,
        warnings,
      });
    },
    async place({ orderId, ticket }) {
      const { userId, body: terms } = ticketSchema.parse(ticket);
      const key = uuidOf(orderId);
      const { body, kept, unusable } = await call(SAVINGS.create, {
        userId,
        headers: { "idempotency-key": key },
        body: { ...terms, external_tx_id: key },
      });
      const plan = { ...body.data, status: body.data.status ?? "active" };
      if ((plan.asset_id ?? terms.asset_id) !== terms.asset_id) throw unusable("a plan for another asset");
      return { token: null, report: await reportOfPlan(plan, kept) };
    },
    async read({ providerOrderId: id, account }, priority) {
      const { plan, kept } = await readPlan(venue, { id, userId: userOf(venue, account) }, priority);
      return reportOfPlan(plan, kept);
    },
    async act({ providerOrderId, account }, { action }) {
      if (action !== "cancel")
        throw declined("not_allowed", `A savings plan at ${name} can only be cancelled.`);
      const { body, kept, unusable } = await call(SAVINGS.cancel, {
        path: { savings_plan_id: providerOrderId },
        userId: userOf(venue, account),
        body: { status: "canceled" },
      });
      if (planStatus(body.data.status) !== "cancelled")
        throw unusable("a plan that does not stand as cancelled");
      return reportOfPlan(body.data, kept);
    },
    async list(_window, userId, priority) {
      // The search takes no period.
      const plans = await allOf(
        numberedPages((page) => call(SAVINGS.search, { query: { ...page, user_id: userId }, priority })),
      );
      return listedReports(plans, userId, reportOfPlan);
    },
  };
}
