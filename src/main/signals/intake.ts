import { LIMITS } from "../../shared/limits.ts";
import { type DeskNotice, noticeRoute } from "../../shared/notices.ts";
import type { Link } from "../connections/links.ts";
import { customerWithAccount } from "../customers/onboarding/accounts.ts";
import { customerRef } from "../orders/customer.ts";
import { findAtProvider } from "../orders/queries.ts";
import type { ProviderEvent, Signal } from "../providers/signals.ts";
import { readSettings } from "../settings/settings.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { BUREAU, type Context, now } from "../workspace/context.ts";
import { endNotice, getNotice, receiveNotice } from "./notices.ts";
import { promptRead } from "./prompts.ts";

interface Intake {
  via: "feed" | "webhook";
  events: readonly ProviderEvent[];
  /** More to write in the same transaction: the feed's cursor. */
  alongside?: () => void;
}

/** After a weekend there may be hundreds, and the board lists them all. */
const NOTIFICATIONS_AT_ONCE = 3;

function customerAt({ db }: Context, link: Link, accountRemoteId?: string | null): string | null {
  const key = { connection: link.name, provider: link.provider.id };
  return accountRemoteId ? customerWithAccount(db, key, accountRemoteId) : null;
}

function watchedOrderIds(db: Database, connection: string, customerId: string): string[] {
  const sql = `SELECT id FROM orders JOIN watches ON order_id = id WHERE customer_id = ? AND +connection = ?`;
  return prepared<{ id: string }>(db, sql)
    .all(customerId, connection)
    .map(({ id }) => id);
}

function orderIdsMeant(context: Context, link: Link, signal: Signal & { about: "order" }): string[] {
  const named = signal.providerOrderId && findAtProvider(context.db, link.name, signal.providerOrderId);
  if (named) return [named.id];
  const customerId = customerAt(context, link, signal.accountRemoteId);
  return customerId ? watchedOrderIds(context.db, link.name, customerId) : [];
}

/** Returns the notices that are new. */
function follow(context: Context, link: Link, event: ProviderEvent, via: Intake["via"]): DeskNotice[] {
  const connection = link.name;
  return event.signals.flatMap((signal) => {
    if (signal.about === "notice") {
      const customer = customerRef(
        context,
        customerAt(context, link, signal.notice.accountRemoteId) ?? undefined,
      );
      const arrival = {
        connection,
        customer,
        at: event.at ?? now(context),
        onlyByWebhook: via === "webhook",
      };
      return receiveNotice(context, signal.notice, arrival) ?? [];
    }
    if (signal.about === "ending") endNotice(context, { connection, ...signal }, signal.note);
    else if (signal.about === "account") {
      const targetId = customerAt(context, link, signal.accountRemoteId);
      if (targetId) promptRead(context, { connection, about: "account", targetId });
    } else {
      for (const targetId of orderIdsMeant(context, link, signal)) {
        promptRead(context, { connection, about: "order", targetId });
      }
    }
    return [];
  });
}

function notify(context: Context, arrived: DeskNotice[]): void {
  if (!readSettings(context.db).notifications) return;
  const open = arrived.filter(({ id }) => getNotice(context.db, id).needsPerson);
  for (const notice of open.slice(-NOTIFICATIONS_AT_ONCE)) {
    const title = `${notice.connection} needs you${notice.customer ? ` for ${notice.customer.name}` : ""}`;
    context.emit({
      type: "notice",
      title: context.kind === "practice" ? `Practice: ${title}` : title,
      body: notice.message,
      route: noticeRoute(notice),
    });
  }
}

/** Handles each event once: its id and its effects are saved together, or neither is. Returns the new ones. */
export function takeEvents(caller: Context, link: Link, { via, events, alongside }: Intake): ProviderEvent[] {
  const context = { ...caller, actor: BUREAU };
  const { db } = context;
  const nowMs = Math.round(context.clock.nowMs());
  const { fresh, arrived } = inTransaction(db, () => {
    const note = prepared(db, "INSERT OR IGNORE INTO handled_events VALUES (?, ?, ?)");
    const fresh = events.filter(({ id }) => note.run(link.name, `${via}/${id}`, nowMs).changes > 0);
    const arrived = fresh.flatMap((event) => follow(context, link, event, via));
    const forget = prepared(db, "DELETE FROM handled_events WHERE connection = ? AND handled_ms < ?");
    forget.run(link.name, nowMs - LIMITS.eventMemoryMs);
    alongside?.();
    return { fresh, arrived };
  });
  const signals = fresh.flatMap((event) => event.signals);
  if (signals.some(({ about }) => about === "notice" || about === "ending")) {
    context.emit({ type: "notices.changed" });
    notify(context, arrived);
  }
  return fresh;
}
