import { type Amount, Decimal, toAmount } from "../../../../shared/money.ts";
import { Rejection } from "./envelope.ts";
import { FIATS, sampleAssets } from "./markets/instruments.ts";
import type { Partner } from "./partner.ts";

/** A user's id, or null for the partner, who holds all the fiat. */
type Holder = string | null;

export interface Movement {
  holder: Holder;
  /** The UUID of an asset or a fiat. */
  instrumentId: string;
  /** Negative for what leaves. */
  amount: Amount;
}

export interface Entry extends Movement {
  id: string;
  atMs: number;
  /** What moved it, such as "buy", "sell", "swap" or "limit_order". */
  cause: string;
  /** The id of the offer, order or transfer. */
  reference: string;
  /** For whom it was done, also where the partner's balance moved. */
  userId: string | null;
}

export interface Ledger {
  balance(holder: Holder, instrumentId: string): Decimal;
  /** By instrument. What has run out is left out. */
  holdings(holder: Holder): Record<string, Amount>;
  /** Rejects movements that would leave a balance below zero. */
  requireCover(movements: readonly Movement[]): void;
  /** Books all of them or, where one is not covered, none. */
  post(
    occasion: Pick<Entry, "atMs" | "cause" | "reference" | "userId">,
    movements: readonly Movement[],
  ): void;
  /** Oldest first. Opening balances have no entry. */
  entries(): Entry[];
}

const PARTNER_OPENS_WITH = Object.fromEntries(FIATS.map(({ id }) => [id, "1000000"]));
const SAMPLE_COINS: Readonly<Record<string, Amount>> = { BTC: "2", ETH: "25", USDT: "10000" };
const SAMPLE_USER_OPENS_WITH = Object.fromEntries(
  sampleAssets().flatMap(({ id, symbol }) => (SAMPLE_COINS[symbol] ? [[id, SAMPLE_COINS[symbol]]] : [])),
);

/** It keeps nothing in memory, so every area may open its own. */
export function openLedger({ shelf, spec, newId }: Partner): Ledger {
  const balances = shelf<Record<string, Amount>>("balances");
  const journal = shelf<Entry & { serial: number }>("ledger");
  const counters = shelf<number>("counters");

  function holdings(holder: Holder): Record<string, Amount> {
    if (holder === null) return balances.get("partner") ?? PARTNER_OPENS_WITH;
    return balances.get(holder) ?? (spec.sampleUserIds.includes(holder) ? SAMPLE_USER_OPENS_WITH : {});
  }

  const balance = (holder: Holder, instrumentId: string) => new Decimal(holdings(holder)[instrumentId] ?? 0);

  function requireCover(movements: readonly Movement[]): void {
    for (const { holder, instrumentId } of movements) {
      const amounts = movements
        .filter((each) => each.holder === holder && each.instrumentId === instrumentId)
        .map(({ amount }) => amount);
      if (Decimal.sum(balance(holder, instrumentId), ...amounts).gte(0)) continue;
      throw new Rejection(
        409,
        "insufficient_funds",
        `Insufficient funds in the ${holder ? "user's account" : "partner's balance"}.`,
      );
    }
  }

  return {
    balance,
    holdings,
    requireCover,
    post(occasion, movements) {
      requireCover(movements);
      for (const movement of movements) {
        const { holder, instrumentId, amount } = movement;
        const next = {
          ...holdings(holder),
          [instrumentId]: toAmount(balance(holder, instrumentId).plus(amount)),
        };
        balances.set(
          holder ?? "partner",
          Object.fromEntries(Object.entries(next).filter(([, held]) => held !== "0")),
        );
        const entry = { ...occasion, ...movement, id: newId(), serial: (counters.get("entries") ?? 0) + 1 };
        counters.set("entries", entry.serial);
        journal.set(entry.id, entry);
      }
    },
    entries: () => journal.all().sort((a, b) => a.serial - b.serial),
  };
}
