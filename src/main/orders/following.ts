import type { ParsedInput } from "../../shared/contract/index.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Order, OrderAction } from "../../shared/orders.ts";
import type { CustomerRef } from "../../shared/quotes.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import type { OrderHandle, OrderReport } from "../providers/provider.ts";
import type { Priority } from "../providers/wire.ts";
import { describeEntry } from "../screening/hits.ts";
import { listedAddress } from "../screening/lists/records.ts";
import { readSettings } from "../settings/settings.ts";
import { endNotice } from "../signals/notices.ts";
import { BUREAU, type Context, now } from "../workspace/context.ts";
import { saveOrder } from "./book.ts";
import { accountOf, customerRef } from "./customer.ts";
import { flagUnsavedAnswer } from "./doubt.ts";
import { handleOf, writeHandle } from "./handles.ts";
import { findAtProvider, findImportedTwin, getOrder } from "./queries.ts";
import { type Change, newOrder, type OrderEvent } from "./rules/change.ts";
import { changesOfLeg, mismatch } from "./rules/facts.ts";
import { wholeMoney } from "./rules/matching.ts";
import { applyReport } from "./rules/reports.ts";

function changeByReport(
  context: Context,
  link: Link,
  order: Order,
  report: OrderReport,
  answering?: OrderAction,
): Change {
  const listed = report.deposit.address && listedAddress(context.db, report.deposit.address);
  return applyReport(order, report, {
    depositListedAs: listed && describeEntry(listed),
    answering,
    at: now(context),
    tolerancePercent: readSettings(context.db).tolerancePercent,
    echoesAddressesExactly: link.provider.echoesAddressesExactly,
  });
}

/** Why a report cannot be the first word about this order; null if it can. */
export function reasonToDisown(
  { db }: Context,
  link: Link,
  order: Order,
  report: OrderReport,
): string | null {
  const twin = findAtProvider(db, order.connection, report.providerOrderId);
  if (twin && twin.id !== order.id) return `its id ${report.providerOrderId} belongs to order ${twin.id}`;
  const [change] = changesOfLeg(order, report, "payout", link.provider.echoesAddressesExactly);
  return mismatch(order, report) ?? (change ? `it names ${change}` : null);
}

/** Ties an order to its counterpart at the provider. The token is saved with the reply, or neither is. */
export function saveFirstReport(
  context: Context,
  link: Link,
  order: Order,
  { report, token, event }: { report: OrderReport; token: string | null; event: OrderEvent },
): Order {
  const { next, events } = changeByReport(context, link, order, report);
  const { providerOrderId, answers } = report;
  const alongside = () => {
    writeHandle(context.db, order.id, { providerOrderId, token });
    if (answers) endNotice(context, { connection: link.name, ...answers }, `Answered by order ${order.id}.`);
  };
  const saved = saveOrder(context, { next, events: [event, ...events] }, { heard: true, alongside });
  if (answers) context.emit({ type: "notices.changed" });
  return saved;
}

export function saveReport(
  context: Context,
  link: Link,
  orderId: string,
  report: OrderReport,
  answering?: OrderAction,
): Order {
  // Read after the wait, since a note or a warning may have been added meanwhile.
  const order = getOrder(context.db, orderId);
  const fault = mismatch(order, report);
  if (fault) throw new BureauError("bad_reply", `${link.name}'s reply was ignored: ${fault}.`);
  // What a provider reports is nobody's doing at the desk, whoever asked.
  return saveOrder({ ...context, actor: BUREAU }, changeByReport(context, link, order, report, answering), {
    heard: true,
  });
}

/** The caller holds the order's turn. */
export async function readAndSave(context: Context, order: Order, priority: Priority): Promise<Order> {
  flagUnsavedAnswer(context, order.id);
  const link = await context.links.open(order.connection);
  const report = await tradingOf(link).read(await handleOf(context, order), priority);
  return saveReport(context, link, order.id, report);
}

export function refreshOrder(context: Context, id: string, priority: Priority): Promise<Order> {
  const order = getOrder(context.db, id);
  return context.turns.take(order.id, () => readAndSave(context, order, priority));
}

/** Reads an order that a person has named by its provider's id. */
export async function readNamed(
  link: Link,
  handle: OrderHandle,
  priority: Priority = "person",
): Promise<OrderReport> {
  if (link.provider.usesOrderTokens && !handle.token) {
    const message = `${link.provider.name} shows an order only to whoever has its token.`;
    throw new BureauError("invalid_input", message, { field: "token" });
  }
  const report = await tradingOf(link).read(handle, priority);
  if (report.providerOrderId === handle.providerOrderId) return report;
  const message = `${link.name} answered about order ${report.providerOrderId}, not ${handle.providerOrderId}.`;
  throw new BureauError("bad_reply", message, { field: "providerOrderId" });
}

/** Takes an order that was made elsewhere onto the desk. One that is there already is only brought up to date. */
export function adoptOrder(
  context: Context,
  link: Link,
  report: OrderReport,
  { token, customer }: { token: string | null; customer: CustomerRef | null },
): Order {
  const known = findAtProvider(context.db, link.name, report.providerOrderId);
  if (known) return saveReport(context, link, known.id, report);
  const imported = findImportedTwin(context.db, link.name, report.providerOrderId);
  if (imported) {
    const message = `This order is in the history already, imported as ${imported.id}. Following it would count it twice.`;
    throw new BureauError("already_exists", message, { field: "providerOrderId" });
  }
  const [send, receive] = [wholeMoney(report.send), wholeMoney(report.receive)];
  if (!send || !receive) {
    throw new BureauError(
      "bad_reply",
      `${link.name} did not say what this order sends and receives, so it was not added.`,
    );
  }
  const facts = {
    connection: link.name,
    provider: link.provider.id,
    operator: context.actor,
    origin: "tracked" as const,
    kind: report.kind ?? "exchange",
    createdAt: report.createdAt ?? now(context),
  };
  const order = newOrder({ ...facts, customer, send, receive }, now(context));
  const text = `Began to follow ${link.name}'s order ${report.providerOrderId}, which was made elsewhere.`;
  return saveFirstReport(context, link, order, { report, token, event: { action: "order.tracked", text } });
}

export async function trackOrder(context: Context, input: ParsedInput<"orders.track">): Promise<Order> {
  const link = await context.links.open(input.connection);
  const { providerOrderId, kind = null } = input;
  const token = input.token || null;
  const customer = customerRef(context, input.customerId);
  const account = await accountOf(context, { customer, connection: link.name });
  return adoptOrder(context, link, await readNamed(link, { providerOrderId, token, kind, account }), {
    token,
    customer,
  });
}
