import {
  type ActivityCategory,
  activityCategorySchema,
  type Movement,
} from "../../../../shared/back-office/activity.ts";
import { type Amount, Decimal, toAmount } from "../../../../shared/money.ts";
import { toInstant } from "../../../../shared/time.ts";
import type { ActivityLog, ProviderActivity } from "../../back-office/portfolio.ts";
import { constantInWords } from "../constant-words.ts";
import { ACTIVITY, type TimelineEntry } from "../endpoints/activity.ts";
import { cursorInMeta } from "../paging.ts";
import type { Venue } from "../trading/dealing.ts";
import { activityDetails } from "./activity-details.ts";

const TIMELINE_ROWS = 25;
const TRADE_ROWS = 10;
const CATEGORIES: Readonly<Record<ActivityCategory, string>> = {
  trade: "trade",
  transfer: "crypto_transfer",
  corporate_action: "corporate_action",
  crypto_action: "crypto_action",
  operation: "non_user_initiated",
};
/** By a direction, or else by a type that leaves no doubt. */
const SIGNS = new Map([
  ["incoming", 1],
  ["buy", 1],
  ["deposit", 1],
  ["outgoing", -1],
  ["sell", -1],
  ["withdrawal", -1],
]);
const DONE = /^(finished|completed)$/i;

export function bitpandaActivity(venue: Venue): ActivityLog {
  const { call, catalogue } = venue;

  async function movement(assetId: string | null, amount: Amount | null, sign?: number): Promise<Movement> {
    const asset = await catalogue.assetOf("asset", assetId);
    if (amount === null || sign === undefined) return { asset, amount, isSigned: false };
    return { asset, amount: toAmount(new Decimal(amount).abs().times(sign)), isSigned: true };
  }

  function movementsIn(row: TimelineEntry): Promise<Movement>[] {
    if (row.source_asset_id ?? row.target_asset_id) {
      return [
        movement(row.source_asset_id, row.source_asset_amount, -1),
        movement(row.target_asset_id, row.target_asset_amount, 1),
      ];
    }
    // A dividend names its share, and moves none of it.
    if (row.asset_amount === "0") return [];
    return [movement(row.asset_id, row.asset_amount, SIGNS.get((row.direction ?? row.type).toLowerCase()))];
  }

  async function toActivity(row: TimelineEntry): Promise<ProviderActivity> {
    const category = activityCategorySchema.options.find(
      (each) => CATEGORIES[each] === row.category?.toLowerCase(),
    );
    const hasCash = (row.fiat_id ?? row.fiat_amount) !== null;
    const movements = await Promise.all(movementsIn(row));
    const subject = movements.length === 0 && (await catalogue.identify("asset", row.asset_id));
    return {
      id: row.id,
      kind: row.type.toLowerCase() === "swap" ? "swap" : (category ?? "other"),
      title: constantInWords(row.type) + (subject ? `, ${subject.name ?? subject.symbol}` : ""),
      status: row.status === null || DONE.test(row.status) ? null : constantInWords(row.status),
      at: row.time === null ? null : toInstant(row.time),
      movements,
      cash: hasCash ? { asset: await catalogue.assetOf("fiat", row.fiat_id), amount: row.fiat_amount } : null,
      providerOrderId: row.offer_id ?? row.id,
    };
  }

  return {
    async page(userId, { category, cursor }) {
      const query = { category: category && CATEGORIES[category], size: TIMELINE_ROWS, cursor };
      const answer = await call(ACTIVITY.timeline, { userId, query });
      const next = cursorInMeta(answer);
      if (next === cursor) throw answer.unusable("a cursor that leads back, so its list has no end");
      return { entries: await Promise.all(answer.body.data.map(toActivity)), next };
    },

    async trades(userId, { assetId, cursor }) {
      const page = Number(cursor ?? 1);
      const { body } = await call(ACTIVITY.trades, {
        userId,
        query: { asset_id: assetId, page, page_size: TRADE_ROWS },
      });
      const total = body.meta.total_count;
      const hasMore = total === null ? body.data.length >= TRADE_ROWS : page * TRADE_ROWS < total;
      const entries = await Promise.all(
        body.data.map((row) => toActivity({ ...row, category: CATEGORIES.trade })),
      );
      return { entries, next: hasMore ? String(page + 1) : null };
    },

    details: (userId, entry) => activityDetails(venue, userId, entry),
  };
}
