import { Decimal } from "../../../../../shared/money.ts";
import { corporateActionRows, operationRows } from "../bookings.ts";
import { timeOf } from "../envelope.ts";
import { type Entry, openLedger } from "../ledger.ts";
import { assetsOf } from "../markets/catalogue.ts";
import type { Partner } from "../partner.ts";
import { isTrade, openOffers, statusOf } from "../trading/offers.ts";

export interface TimelineRow {
  id: string;
  category: string;
  type: string;
  time: string;
  user_id: string;
  status: string;
  direction?: string;
  offer_id?: string;
  asset_id?: string;
  asset_amount?: string;
  source_asset_id?: string;
  source_asset_amount?: string;
  target_asset_id?: string;
  target_asset_amount?: string;
  fiat_id?: string;
  fiat_amount?: string;
}

/** By the ledger's cause. Any other is a crypto action. */
const CATEGORIES: Readonly<Record<string, string>> = {
  buy: "trade",
  sell: "trade",
  swap: "trade",
  limit_order: "trade",
  savings_plan: "trade",
  deposit: "crypto_transfer",
  withdrawal: "crypto_transfer",
  reward: "non_user_initiated",
};

const sizeOf = ({ amount }: Entry) => new Decimal(amount).abs().toFixed(8);

function assetFields(first: Entry, second: Entry | undefined): object {
  if (second && second.instrumentId !== first.instrumentId) {
    return {
      source_asset_id: first.instrumentId,
      source_asset_amount: sizeOf(first),
      target_asset_id: second.instrumentId,
      target_asset_amount: sizeOf(second),
    };
  }
  // A stake goes from one of the user's holders to another, so neither in nor out.
  const direction = second ? undefined : first.amount.startsWith("-") ? "outgoing" : "incoming";
  return { asset_id: first.instrumentId, asset_amount: sizeOf(first), direction };
}

/** One row for each occasion on which the ledger moved a user's assets, oldest first. */
export function ledgerRows(partner: Partner, nowMs: number): TimelineRow[] {
  const offers = openOffers(partner);
  const occasions = Map.groupBy(
    openLedger(partner).entries(),
    ({ cause, reference }) => `${cause} ${reference}`,
  );
  return [...occasions.values()].flatMap((entries) => {
    const [first, second] = entries.filter(({ holder }) => holder !== null);
    if (!first?.userId) return [];
    const { cause, reference, atMs, userId } = first;
    const cash = entries.find(({ holder }) => holder === null);
    const offer = offers.get(reference);
    return {
      id: (isTrade(offer) && offer.taken?.tradeId) || reference,
      category: CATEGORIES[cause] ?? "crypto_action",
      type: cause === "reward" ? "staking_reward" : cause,
      time: timeOf(atMs),
      user_id: userId,
      status: offer ? statusOf(offer, nowMs) : "finished",
      offer_id: offer?.id,
      ...assetFields(first, second),
      ...(cash && { fiat_id: cash.instrumentId, fiat_amount: sizeOf(cash) }),
    };
  });
}

/** The same with the corporate actions, rewards and fees that the searches find. Newest first. */
export function timelineOf(partner: Partner, userId: string, nowMs: number): TimelineRow[] {
  const byNumber = new Map([...assetsOf(partner).values()].map(({ id, number }) => [number, id]));
  const booked = (row: Record<string, unknown>, more: object) => {
    const { id, user_id, credited_at: time, asset_amount = "0", fiat_amount, fiat_id } = row;
    const cash = fiat_amount === undefined ? {} : { fiat_id: String(fiat_id), fiat_amount };
    return { id, user_id, time, status: "finished", asset_amount, ...cash, ...more } as TimelineRow;
  };
  const actions = corporateActionRows(partner, nowMs).map((row: Record<string, unknown>) =>
    booked(row, {
      category: "corporate_action",
      type: row.action,
      direction: row.type === "payout" ? "incoming" : "outgoing",
      asset_id: byNumber.get(Number(row.asset_id)),
    }),
  );
  const operations = operationRows(partner, nowMs).map((row: Record<string, unknown>) =>
    booked(row, {
      category: "non_user_initiated",
      type: row.type,
      direction: row.direction,
      asset_id: row.asset_id,
    }),
  );
  return [...actions, ...operations, ...ledgerRows(partner, nowMs)]
    .filter(({ user_id }) => user_id === userId)
    .sort((a, b) => a.time.localeCompare(b.time))
    .reverse();
}
