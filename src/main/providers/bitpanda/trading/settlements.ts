import { z } from "zod";
import type { OrderStatus } from "../../../../shared/orders.ts";
import { DAY_MS, toInstant } from "../../../../shared/time.ts";
import { reportOf } from "../../blank-report.ts";
import { declined } from "../../declines.ts";
import type { Account } from "../../onboarding.ts";
import type { OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf } from "../../provider-text.ts";
import type { Priority } from "../../wire.ts";
import { SETTLEMENT, type Settlement } from "../endpoints/settlement.ts";
import { allOf, numberedPages } from "../paging.ts";
import { type SearchWindow, searchWindows } from "../windows.ts";
import type { Dealing, Venue } from "./dealing.ts";
import { statusOf } from "./reports.ts";

// What deposits and updates of the fiat stock share: both show only in the list of settlement transactions.

type Kind = "settlement_deposit" | "fiat_stock";

/** The list cannot be asked for one transaction, so that is looked for this far back. */
const LOOK_BACK_DAYS = 92;
export const BALANCE_EFFECTS: Readonly<Record<string, string>> = { deposit: "Rises", withdrawal: "Falls" };

export function isUuid(text: string | null): boolean {
  return z.guid().safeParse(text).success;
}

export function settlementStatus(word: string | null): OrderStatus | null {
  return word?.toLowerCase() === "pending" ? "processing" : statusOf(word);
}

/** Null for what Bitpanda pays the desk by itself. An update of the fiat stock goes by a trade's UUID. */
function kindOfSettlement({ type, payment_reference }: Settlement): Kind | null {
  if (isUuid(payment_reference)) return "fiat_stock";
  return type?.toLowerCase() === "deposit" ? "settlement_deposit" : null;
}

export function reportOfSettlement(venue: Venue, kind: Kind, row: Settlement, reply: string): OrderReport {
  const money = { asset: row.fiat_symbol?.toUpperCase() ?? null, amount: row.amount };
  return reportOf(kind, row.pid, {
    send: money,
    receive: money,
    status: settlementStatus(row.state),
    providerStatus: row.state,
    createdAt: onOurClock(row.created_at, venue.clockOffsetMs()),
    details: detailsOf({
      "Payment reference": row.payment_reference,
      "Desk's balance": kind === "fiat_stock" ? BALANCE_EFFECTS[row.type?.toLowerCase() ?? ""] : null,
    }),
    reply,
  });
}

export function settlementPages(
  { call }: Venue,
  { firstDay, lastDay }: SearchWindow,
  filter: { type?: string; payment_reference?: string },
  priority: Priority,
): AsyncGenerator<Settlement[]> {
  const query = { ...filter, date_start: `${firstDay} 00:00:00`, date_end: `${lastDay} 23:59:59` };
  return numberedPages((page) => call(SETTLEMENT.transactions, { query: { ...query, ...page }, priority }));
}

/** Newest first, so a fresh one is found on the first page. */
export async function findSettlement(
  venue: Venue,
  filter: { payment_reference?: string },
  isWanted: (row: Settlement) => boolean,
  priority: Priority,
): Promise<Settlement | null> {
  const untilMs = venue.clock.nowMs() + DAY_MS;
  const period = { since: toInstant(untilMs - LOOK_BACK_DAYS * DAY_MS), until: toInstant(untilMs) };
  for (const window of searchWindows(period).reverse()) {
    for await (const rows of settlementPages(venue, window, filter, priority)) {
      const row = rows.find(isWanted);
      if (row) return row;
    }
  }
  return null;
}

export function followingSettlements(venue: Venue, kind: Kind): Pick<Dealing, "read" | "list"> {
  const reportOfRow = (row: Settlement) => reportOfSettlement(venue, kind, row, JSON.stringify(row));
  return {
    async read({ providerOrderId: id }, priority) {
      const row = await findSettlement(venue, {}, ({ pid }) => pid === id, priority);
      if (row && kindOfSettlement(row) === kind) return reportOfRow(row);
      throw declined(
        "not_found",
        `${venue.name} lists no such transaction ${id} in the last ${LOOK_BACK_DAYS} days.`,
      );
    },
    async list(window, userId, priority) {
      if (userId !== null) return [];
      const rows = await allOf(settlementPages(venue, window, {}, priority));
      return rows.filter((row) => kindOfSettlement(row) === kind).map(reportOfRow);
    },
  };
}

export function refuseCustomer(account: Account | null): void {
  if (account) throw declined("not_allowed", "Settlement is the desk's own affair, so it takes no customer.");
}
