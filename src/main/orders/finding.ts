import type { ListedOrder } from "../../shared/contract/orders.ts";
import type { Order } from "../../shared/orders.ts";
import type { CustomerRef } from "../../shared/quotes.ts";
import { toInstant } from "../../shared/time.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import type { Fate, OrderReport } from "../providers/provider.ts";
import type { Priority } from "../providers/wire.ts";
import { BUREAU, type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { accountOf } from "./customer.ts";
import { reasonToDisown, refreshOrder, saveFirstReport } from "./following.ts";
import { placeRequestOf } from "./handles.ts";
import { findAtProvider, getOrder, ordersWithStatus } from "./queries.ts";
import { withAttention, withoutAttention } from "./rules/attention.ts";
import { withStatus } from "./rules/change.ts";
import { severalMatch } from "./rules/concerns.ts";
import { couldBe, MATCH_WINDOW_MS, toListed } from "./rules/matching.ts";
import { attentionEvents } from "./rules/narration.ts";

/** The provider's orders that could be this one, and that no other order has claimed. */
async function candidatesFor(
  context: Context,
  link: Link,
  order: Order,
  priority: Priority,
): Promise<OrderReport[]> {
  const createdMs = Date.parse(order.createdAt);
  const period = {
    since: toInstant(createdMs - MATCH_WINDOW_MS),
    until: toInstant(createdMs + MATCH_WINDOW_MS),
  };
  const account = await accountOf(context, order);
  const listed = (await tradingOf(link).list?.({ ...period, account, kind: order.kind, priority })) ?? [];
  // Pages that shift while they are read can name one order twice.
  return [...new Map(listed.map((report) => [report.providerOrderId, report])).values()].filter(
    (report) =>
      (!account || (report.accountRemoteId ?? account.remoteId) === account.remoteId) &&
      couldBe(order, report, link.provider.echoesAddressesExactly) &&
      !findAtProvider(context.db, link.name, report.providerOrderId),
  );
}

export async function listCandidates(context: Context, id: string): Promise<ListedOrder[]> {
  const order = getOrder(context.db, id);
  if (order.status !== "unknown") return [];
  return (await candidatesFor(context, await context.links.open(order.connection), order, "person")).map(
    toListed,
  );
}

/** The orders without an answer that this one could be. `holder` is null where the provider does not tell whose it is. */
export function claimantsOf(
  { db }: Context,
  link: Link,
  report: OrderReport,
  holder: CustomerRef | null,
): Order[] {
  return [...ordersWithStatus(db, "unknown"), ...ordersWithStatus(db, "placing")].filter(
    (order) =>
      order.connection === link.name &&
      (!holder || order.customer?.id === holder.id) &&
      couldBe(order, report, link.provider.echoesAddressesExactly),
  );
}

async function hasRival(context: Context, link: Link, order: Order, report: OrderReport): Promise<boolean> {
  // Without an account the list is the whole desk's, and any customer's order is a rival.
  const holder = (await accountOf(context, order)) && order.customer;
  return claimantsOf(context, link, report, holder).some(({ id }) => id !== order.id);
}

type Finding = Fate | { outcome: "several"; reports: OrderReport[] };

async function search(context: Context, link: Link, order: Order, priority: Priority): Promise<Finding> {
  const fate = await tradingOf(link).fateOf?.(await placeRequestOf(context, order), priority);
  if (fate) return fate;
  const reports = await candidatesFor(context, link, order, priority);
  const [report] = reports;
  // A list that lacks it proves nothing: it may lag, or the provider's clock may be off.
  if (!report) return { outcome: "too_early" };
  const isOnlyMatch = reports.length === 1 && !(await hasRival(context, link, order, report));
  return isOnlyMatch ? { outcome: "placed", report } : { outcome: "several", reports };
}

function saveFinding(context: Context, link: Link, order: Order, finding: Finding): Order {
  if (finding.outcome === "placed" && !reasonToDisown(context, link, order, finding.report)) {
    const { report } = finding;
    const event = {
      action: "order.found",
      text: `Found at ${link.name} as ${report.providerOrderId}.`,
    } as const;
    return saveFirstReport(context, link, order, { report, token: null, event });
  }
  if (finding.outcome === "not_placed") {
    const problem = {
      code: "provider_refused" as const,
      message: `${finding.reason} The order was not placed.`,
    };
    const next = {
      ...withStatus(withoutAttention(order, "outcome_unknown"), "failed", now(context)),
      problem,
    };
    return saveOrder(context, { next, events: [{ action: "order.status", text: problem.message }] });
  }
  const ids =
    finding.outcome === "several" ? finding.reports.map(({ providerOrderId }) => providerOrderId) : [];
  const next = ids.length > 0 ? withAttention(order, severalMatch(order, ids), now(context)) : order;
  return saveOrder(context, { next, events: attentionEvents(order, next) }, { heard: true });
}

/** Reads an order, or looks for one whose answer was lost. Looking sends nothing that could move money. */
export function askAbout(context: Context, id: string, priority: Priority): Promise<Order> {
  const order = getOrder(context.db, id);
  if (order.status !== "unknown" || !order.findable) return refreshOrder(context, id, priority);
  return context.turns.take(order.id, async () => {
    const link = await context.links.open(order.connection);
    const finding = await search(context, link, order, priority);
    const current = getOrder(context.db, order.id);
    return current.status === "unknown"
      ? saveFinding({ ...context, actor: BUREAU }, link, current, finding)
      : current;
  });
}
