import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import { addDays } from "../../shared/period.ts";
import type { CustomerRef } from "../../shared/quotes.ts";
import type { Discrepancy, Reconciliation } from "../../shared/reconciliation.ts";
import { DAY_MS, toInstant } from "../../shared/time.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import { parseDay, today } from "../customers/days.ts";
import type { Errand } from "../jobs/jobs.ts";
import { claimantsOf } from "../orders/finding.ts";
import { handleOf } from "../orders/handles.ts";
import { findAtProvider, findImportedTwin, ordersMadeBetween } from "../orders/queries.ts";
import { MATCH_WINDOW_MS, toListed } from "../orders/rules/matching.ts";
import type { ListedReport, OrderReport } from "../providers/provider.ts";
import type { Context } from "../workspace/context.ts";
import { patientAsking } from "./asking.ts";
import { differences } from "./differences.ts";
import { listAtProvider } from "./listing.ts";

type Input = ParsedInput<"reconciliation.run">;

const DAYS_BY_DEFAULT = 30;

function readPeriod({ clock }: Context, input: Input): { since: string; until: string } {
  const until = parseDay(input.until ?? null, "until") ?? today(clock);
  const since = parseDay(input.since ?? null, "since") ?? addDays(until, 1 - DAYS_BY_DEFAULT);
  if (since <= until) return { since, until };
  throw new BureauError("invalid_input", `The period begins on ${since}, after its end.`, { field: "since" });
}

function onlyInBureau(order: Order, verdict: Discrepancy["verdict"], remark: string): Discrepancy {
  const {
    id: orderId,
    providerOrderId,
    kind,
    createdAt,
    status,
    providerStatus,
    send,
    receive,
    customer,
  } = order;
  const facts = { providerOrderId, kind, createdAt, status, providerStatus, send, receive };
  return { ...facts, verdict, orderId, customer, remarks: [remark], remedy: null };
}

function onlyAtProvider(
  context: Context,
  link: Link,
  report: ListedReport,
  customer: CustomerRef | null,
): Discrepancy {
  const [claimant] = claimantsOf(context, link, report, customer);
  const obstacle = claimant
    ? `It could be order ${claimant.id}, whose outcome is unknown. Settle that one first.`
    : !customer && report.accountRemoteId
      ? `It belongs to account ${report.accountRemoteId}. Link that to a customer to adopt it.`
      : null;
  const advice = obstacle ? { remarks: [obstacle], remedy: null } : { remarks: [], remedy: "adopt" as const };
  return { ...toListed(report), verdict: "only_at_provider", orderId: null, customer, ...advice };
}

export async function reconcile(context: Context, input: Input, errand: Errand): Promise<Reconciliation> {
  const { db } = context;
  const period = readPeriod(context, input);
  const link = await context.links.open(input.connection);
  const trading = tradingOf(link);
  if (!trading.list) {
    const message = `${link.name} cannot list its orders, so there is nothing to compare with.`;
    throw new BureauError("not_allowed", message, { field: "connection" });
  }
  const [sinceMs, untilMs] = [Date.parse(period.since), Date.parse(period.until) + DAY_MS - 1];
  const [since, until] = [toInstant(sinceMs), toInstant(untilMs)];
  // An order made at midnight may fall on another day by the provider's clock.
  const widened = {
    since: toInstant(sinceMs - MATCH_WINDOW_MS),
    until: toInstant(untilMs + MATCH_WINDOW_MS),
  };
  const ask = patientAsking(errand);
  const listed = await listAtProvider(context, link, widened, { errand, ask });

  const result: Reconciliation = {
    connection: link.name,
    ...period,
    agreeing: 0,
    discrepancies: [],
    notCompared: [...listed.unlisted.values()],
  };
  const compare = (order: Order, report: OrderReport) => {
    const remarks = differences(order, report, link.provider.echoesAddressesExactly);
    const ours = { orderId: order.id, customer: order.customer, kind: order.kind };
    if (remarks.length === 0) result.agreeing++;
    else
      result.discrepancies.push({
        ...toListed(report),
        ...ours,
        verdict: "differs",
        remarks,
        remedy: "refresh",
      });
  };

  for (const { report, customer } of listed.orders.values()) {
    const order = findAtProvider(db, link.name, report.providerOrderId);
    const createdAt = order?.createdAt ?? report.createdAt ?? since;
    if (createdAt < since || createdAt > until) continue;
    if (order) compare(order, report);
    else if (!findImportedTwin(db, link.name, report.providerOrderId))
      result.discrepancies.push(onlyAtProvider(context, link, report, customer));
  }

  const unmatched = ordersMadeBetween(db, link.name, since, until).filter(
    ({ status, providerOrderId, customer }) =>
      providerOrderId === null
        ? status === "unknown"
        : !listed.orders.has(providerOrderId) && !listed.unlisted.has(customer?.id ?? ""),
  );
  for (const [done, order] of unmatched.entries()) {
    errand.progress("Asking about orders that were not listed", done, unmatched.length);
    if (order.providerOrderId === null) {
      const remark = "The answer to placing it was lost. Its page shows what it could be.";
      result.discrepancies.push(onlyInBureau(order, "outcome_unknown", remark));
      continue;
    }
    // A list may lag, or leave out a kind of order. Only the provider's own "no" makes one missing.
    const answer = await ask(async () => trading.read(await handleOf(context, order), "poll"));
    if ("value" in answer) compare(order, answer.value);
    else if (answer.problem.code === "not_found")
      result.discrepancies.push(onlyInBureau(order, "only_in_bureau", answer.problem.message));
    else result.notCompared.push({ subject: `Order ${order.id}`, problem: answer.problem });
  }
  errand.signal.throwIfAborted();
  result.discrepancies.sort((a, b) => (b.createdAt ?? "").localeCompare(a.createdAt ?? ""));
  return result;
}
