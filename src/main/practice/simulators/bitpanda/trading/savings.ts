import { z } from "zod";
import { type Amount, Decimal, toAmount } from "../../../../../shared/money.ts";
import { DAY_MS, HOUR_MS } from "../../../../../shared/time.ts";
import { jsonNumber } from "../../request-body.ts";
import type { Call, OrderAction } from "../../simulator.ts";
import { openAgenda } from "../agenda.ts";
import { bodyOf, invalid, json, notFound, numberedPage, Rejection, timeOf, validated } from "../envelope.ts";
import { publishEvent } from "../events.ts";
import { once } from "../idempotency.ts";
import { openLedger } from "../ledger.ts";
import { assetWithId, fiatWithId } from "../markets/catalogue.ts";
import { priceOf } from "../markets/instruments.ts";
import { unsteeredPanel } from "../panels.ts";
import type { Area, Partner } from "../partner.ts";
import { amountText, matches, units } from "./requests.ts";

const frequency = z.enum(["weekly", "biweekly", "monthly"]);
type Rhythm = { frequency: z.infer<typeof frequency>; day: number };

interface Plan extends Rhythm {
  id: string;
  userId: string;
  assetId: string;
  fiatId: string;
  amount: Amount;
  createdAtMs: number;
  nextAtMs: number;
  actions: OrderAction[];
}

interface Purchase {
  id: string;
  planId: string;
  status: "announced" | "finished" | "not_confirmed";
}

const NOTICE_MS = 2 * DAY_MS;
const DEADLINE_BEFORE_MS = HOUR_MS;

const requestSchema = z.object({
  asset_id: z.string(),
  fiat_id: z.string(),
  amount: amountText.refine((amount) => amount.gte(10) && amount.lte(10_000), "must be from 10 to 10000"),
  frequency,
  day: jsonNumber.transform(Number),
  external_tx_id: z.guid().nullish(),
});

/** The first noon after `afterMs` that fits. A month that is too short buys on its last day. */
function recurrence({ frequency, day }: Rhythm, afterMs: number): number {
  if (!Number.isInteger(day) || day < 1 || day > (frequency === "monthly" ? 31 : 7))
    throw invalid("day", "is out of range");
  for (let atMs = (Math.floor(afterMs / DAY_MS) + 1.5) * DAY_MS; ; atMs += DAY_MS) {
    const date = new Date(atMs);
    const endsMonth = new Date(atMs + DAY_MS).getUTCDate() === 1;
    const fitsMonth = date.getUTCDate() === day || (endsMonth && date.getUTCDate() < day);
    if (frequency === "monthly" ? fitsMonth : date.getUTCDay() === day % 7) return atMs;
  }
}

const statusOf = ({ actions }: Plan) => (actions.length > 0 ? "canceled" : "active");
const zoneless = (atMs: number) => timeOf(atMs).slice(0, 19).replace("T", " ");

/** So that nobody waits for days, a plan's first purchase is announced at once, and a confirmed one is made at once. */
export function savingsArea(partner: Partner): Area {
  const plans = partner.shelf<Plan>("savings-plans");
  const purchases = partner.shelf<Purchase>("savings-purchases");
  const announcements = openAgenda(partner, "savings-announcements");
  const deadlines = openAgenda(partner, "savings-deadlines");
  const ledger = openLedger(partner);

  function announce(plan: Plan): void {
    const id = partner.newId();
    purchases.set(id, { id, planId: plan.id, status: "announced" });
    deadlines.plan(id, plan.nextAtMs - DEADLINE_BEFORE_MS);
    publishEvent(partner, "user.savings-plan-notification", {
      user_id: plan.userId,
      fiat_id: fiatWithId(plan.fiatId).number,
      asset_id: assetWithId(partner, plan.assetId).number,
      fiat_amount: plan.amount,
      savings_plan_id: plan.id,
      savings_plan_frequency: plan.frequency,
      external_transaction_id: id,
      savings_plan_next_recurrence: zoneless(plan.nextAtMs),
      savings_plan_transaction_confirmation_deadline: zoneless(plan.nextAtMs - DEADLINE_BEFORE_MS),
    });
  }

  function end(purchase: Purchase, plan: Plan, status: Purchase["status"]): void {
    purchases.set(purchase.id, { ...purchase, status });
    publishEvent(partner, "user.savings-plan-trade-notification", {
      user_id: plan.userId,
      savings_plan_id: plan.id,
      external_transaction_id: purchase.id,
      savings_plan_transaction_status: status,
    });
  }

  function catchUp(nowMs: number): void {
    deadlines.workOff(nowMs, (id) => {
      const purchase = purchases.get(id);
      const plan = plans.get(purchase?.planId ?? "");
      if (!purchase || !plan) return;
      if (purchase.status === "announced") end(purchase, plan, "not_confirmed");
      const skippedMs = plan.frequency === "biweekly" ? 7 * DAY_MS : 0;
      const nextAtMs = recurrence(plan, Math.max(plan.nextAtMs + skippedMs, nowMs));
      plans.set(plan.id, { ...plan, nextAtMs });
      announcements.plan(plan.id, nextAtMs - NOTICE_MS);
    });
    announcements.workOff(nowMs, (id) => {
      const plan = plans.get(id);
      if (plan && statusOf(plan) === "active") announce(plan);
    });
  }

  function worded(plan: Plan, { skewMs }: Call) {
    return {
      id: plan.id,
      user_id: plan.userId,
      fiat_id: plan.fiatId,
      asset_id: plan.assetId,
      fiat_amount: plan.amount,
      frequency: plan.frequency,
      day: plan.day,
      next_recurrence: timeOf(plan.nextAtMs),
      notification_date: timeOf(plan.nextAtMs - NOTICE_MS).slice(0, 10),
      status: statusOf(plan),
      created_at: timeOf(plan.createdAtMs + skewMs),
    };
  }

  function create(call: Call): Response {
    const { id: userId } = partner.traderOf(call);
    const { asset_id, fiat_id, amount, frequency, day } = bodyOf(call, requestSchema);
    const { id, isNew } = once(partner, call, z.guid(), () => {
      const terms = {
        userId,
        assetId: assetWithId(partner, asset_id).id,
        fiatId: fiatWithId(fiat_id).id,
        frequency,
        day,
      };
      const times = { createdAtMs: call.nowMs, nextAtMs: recurrence(terms, call.nowMs) };
      const plan = { ...terms, ...times, id: partner.newId(), amount: amount.toFixed(2), actions: [] };
      plans.set(plan.id, plan);
      announce(plan);
      return plan.id;
    });
    const plan = plans.get(id);
    return json({ data: plan && worded(plan, call) }, isNew ? 201 : 200);
  }

  function cancel(call: Call): object {
    bodyOf(call, z.object({ status: z.literal("canceled") }));
    const plan = plans.get(call.params.id ?? "");
    if (plan?.userId !== partner.userOf(call).id) throw notFound("Savings plan");
    if (statusOf(plan) !== "active")
      throw new Rejection(422, "savings_plan.canceled", "The plan is canceled already.");
    const canceled: Plan = { ...plan, actions: [{ action: "cancel", atMs: call.nowMs }] };
    plans.set(plan.id, canceled);
    return { data: worded(canceled, call) };
  }

  function confirm({ params, nowMs: atMs }: Call): object {
    const purchase = purchases.get(params.id ?? "");
    const plan = plans.get(purchase?.planId ?? "");
    if (!purchase || !plan) throw notFound("Transaction");
    if (purchase.status !== "announced" || statusOf(plan) !== "active")
      throw new Rejection(422, "transaction.not_pending", "The transaction no longer awaits confirmation.");
    const { userId, assetId, fiatId, amount } = plan;
    const bought = units(
      new Decimal(amount).div(priceOf(assetWithId(partner, assetId), fiatWithId(fiatId), atMs)),
    );
    ledger.post({ atMs, cause: "savings_plan", reference: purchase.id, userId }, [
      { holder: userId, instrumentId: assetId, amount: toAmount(bought) },
      { holder: null, instrumentId: fiatId, amount: `-${amount}` },
    ]);
    end(purchase, plan, "finished");
    return { data: { external_transaction_id: purchase.id, status: "confirmed" } };
  }

  function search(call: Call): object {
    const rows = plans
      .all()
      .sort((a, b) => b.createdAtMs - a.createdAtMs)
      .map((plan) => worded(plan, call));
    return numberedPage(
      call,
      rows.filter((row) => matches(call, row, "id", "user_id", "asset_id", "fiat_id", "status")),
    );
  }

  function nextRecurrence({ query, nowMs }: Call): object {
    const rhythm = validated(query, z.object({ frequency, day: z.string().transform(Number) }));
    return { data: { next_recurrence: timeOf(recurrence(rhythm, nowMs)) } };
  }

  return {
    catchUp,
    routes: [
      { method: "POST", path: "/v2/savings-plan", role: "create", answer: create },
      { method: "GET", path: "/v2/savings-plan", role: "look_up", answer: search },
      { method: "PATCH", path: "/v2/savings-plan/{id}", role: "act", answer: cancel },
      { method: "PATCH", path: "/v2/savings-plan/transaction/{id}/confirm", role: "create", answer: confirm },
      { method: "GET", path: "/v1/savings-plan/next-recurrence", role: "look_up", answer: nextRecurrence },
    ],
    panel: unsteeredPanel(() => [
      ...plans.all().map((plan) => ({ id: plan.id, status: statusOf(plan), actions: plan.actions })),
      ...purchases.all().flatMap(({ id, status }) => (status === "finished" ? { id, status } : [])),
    ]),
  };
}
