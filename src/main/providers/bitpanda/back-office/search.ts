import { assetFacts } from "../../../../shared/assets.ts";
import type { Leg, ProviderTransaction, TransactionKind } from "../../../../shared/back-office/search.ts";
import type { Amount } from "../../../../shared/money.ts";
import { addDays } from "../../../../shared/period.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { Search, SearchPiece } from "../../back-office/search.ts";
import { constantInWords } from "../constant-words.ts";
import { SEARCH } from "../endpoints/search.ts";
import { SWAPS } from "../endpoints/swaps.ts";
import { TRADES } from "../endpoints/trades.ts";
import { afterLastItem, cursorPages, numberedPages, PAGE_SIZE } from "../paging.ts";
import type { Venue } from "../trading/dealing.ts";
import { tradeFacts } from "../trading/trade-reports.ts";
import { type SearchWindow, searchWindows } from "../windows.ts";

/** Their period must be "less than 1 month", which February makes short. */
const CORPORATE_ACTION_DAYS = 27;
/** A long search must leave the budget's reserve to quotes and orders. */
const priority = "poll";
const DONE = ["finished", "completed"];
const INITIATORS = new Map([
  ["bitpanda_corporate_action", "Corporate action"],
  ["bitpanda_manual_trade", "Booked by Bitpanda"],
  ["bitpanda_savings", "Savings plan"],
  ["bitpanda_swaps", "Part of a swap"],
  ["automated_order", "Limit order"],
]);

type Reading = (venue: Venue, window: SearchWindow, userId: string | null) => SearchPiece;
type Described = Pick<ProviderTransaction, "title" | "remark" | "gave" | "got"> & { atMs: number | null };

async function* described<Row extends { id: string; user_id: string | null; user_pid?: string | null }>(
  kind: TransactionKind,
  userId: string | null,
  pages: AsyncIterable<Row[]>,
  describe: (row: Row) => Promise<Described>,
): SearchPiece {
  async function toTransaction(row: Row): Promise<ProviderTransaction> {
    const { atMs, ...facts } = await describe(row);
    const accountRemoteId = row.user_id ?? row.user_pid ?? userId;
    return { ...facts, id: row.id, kind, accountRemoteId, at: atMs === null ? null : toInstant(atMs) };
  }
  for await (const page of pages) yield await Promise.all(page.map(toTransaction));
}

function unlessDone(status: string | null): string | null {
  return status === null || DONE.includes(status.toLowerCase()) ? null : constantInWords(status);
}

async function legOf(
  { catalogue }: Venue,
  family: "asset" | "fiat",
  id: string | null,
  amount: Amount | null,
): Promise<Leg> {
  return { asset: await catalogue.assetOf(family, id), amount: amount?.replace("-", "") ?? null };
}

const trades: Reading = (venue, { start, end }, userId) => {
  const query = { start, end, user_id: userId, page_size: PAGE_SIZE };
  const pages = cursorPages(
    (cursor) => venue.call(TRADES.search, { query: { ...query, cursor }, priority }),
    afterLastItem,
  );
  return described("trade", userId, pages, async (row) => {
    const { send, receive } = await tradeFacts(venue, row);
    const remark = unlessDone(row.status) ?? INITIATORS.get(row.initiated_by ?? "") ?? null;
    return { title: constantInWords(row.type ?? "trade"), remark, atMs: row.time, gave: send, got: receive };
  });
};

const swaps: Reading = (venue, { firstDay, lastDay }, userId) => {
  const query = { date_start: firstDay, date_end: lastDay, user_id: userId };
  const pages = numberedPages((page) => venue.call(SWAPS.search, { query: { ...query, ...page }, priority }));
  return described("swap", userId, pages, async (row) => ({
    title: "Swap",
    remark: unlessDone(row.status),
    atMs: row.time,
    gave: await legOf(venue, "asset", row.source_asset_id, row.source_asset_amount),
    got: await legOf(venue, "asset", row.target_asset_id, row.target_asset_amount),
  }));
};

const corporateActions: Reading = (venue, { firstDay, lastDay }, userId) => {
  // It takes minutes, so an end at 23:59 might leave out a day's last one.
  const nextDay = addDays(lastDay, 1);
  const query = { date_start: `${firstDay} 00:00`, date_end: `${nextDay} 00:00`, user_id: userId };
  const pages = numberedPages((page) =>
    venue.call(SEARCH.corporateActions, { query: { ...query, ...page }, priority }),
  );
  return described("corporate_action", userId, pages, async (row) => {
    const units = await legOf(venue, "asset", row.asset_id, row.asset_amount);
    const money = row.fiat_amount === null ? null : await legOf(venue, "fiat", row.fiat_id, row.fiat_amount);
    const facts = {
      title: constantInWords(row.action ?? "corporate_action"),
      remark: null,
      atMs: row.credited_at,
    };
    if (row.type === "subtract" || row.type === "both" || row.asset_amount?.startsWith("-")) {
      return { ...facts, gave: units, got: money };
    }
    if (row.defined_for !== "fiat" && row.asset_amount !== null) return { ...facts, gave: null, got: units };
    return {
      ...facts,
      remark: units.asset && `On ${assetFacts(units.asset).unit}`,
      gave: null,
      got: money ?? units,
    };
  });
};

const operations: Reading = (venue, { firstDay, lastDay }, userId) => {
  const query = { date_start: firstDay, date_end: lastDay, user_id: userId };
  const pages = numberedPages(async (page) => {
    const answer = await venue.call(SEARCH.operations, { query: { ...query, ...page }, priority });
    if (answer.body.data.every(({ direction }) => direction === "incoming" || direction === "outgoing"))
      return answer;
    throw answer.unusable("a reward or fee that does not say which way it went");
  });
  return described("operation", userId, pages, async (row) => {
    const leg = await (row.asset_amount === null && row.fiat_amount !== null
      ? legOf(venue, "fiat", row.fiat_id, row.fiat_amount)
      : legOf(venue, "asset", row.asset_id, row.asset_amount));
    const legs = row.direction === "outgoing" ? { gave: leg, got: null } : { gave: null, got: leg };
    return { ...legs, title: constantInWords(row.type ?? "operation"), remark: null, atMs: row.credited_at };
  });
};

const READINGS: Readonly<Record<TransactionKind, Reading>> = {
  trade: trades,
  swap: swaps,
  corporate_action: corporateActions,
  operation: operations,
};

export function bitpandaSearch(venue: Venue): Search {
  return ({ kind, accountRemoteId, ...period }) =>
    searchWindows(period, kind === "corporate_action" ? CORPORATE_ACTION_DAYS : undefined).map((window) =>
      READINGS[kind](venue, window, accountRemoteId),
    );
}
