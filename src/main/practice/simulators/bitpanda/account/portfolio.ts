import { Decimal } from "../../../../../shared/money.ts";
import { DAY_MS, HOUR_MS } from "../../../../../shared/time.ts";
import type { Call } from "../../simulator.ts";
import { invalid, notFound, timeOf } from "../envelope.ts";
import { type Entry, openLedger } from "../ledger.ts";
import { assetWithId, fiatWithId } from "../markets/catalogue.ts";
import { priceOf } from "../markets/instruments.ts";
import { displayed, pastPrice } from "../markets/market-figures.ts";
import type { Area, Partner } from "../partner.ts";
import { bondedBy, stakedBy } from "../trading/staking.ts";

const PERIODS: Readonly<Record<string, readonly [steps: number, stepMs: number]>> = {
  day: [24, HOUR_MS],
  week: [42, 4 * HOUR_MS],
  month: [30, DAY_MS],
  "6m": [91, 2 * DAY_MS],
  year: [182, 2 * DAY_MS],
  max: [260, 7 * DAY_MS],
};
/** An opening balance counts as bought this long ago. */
const OPENED_AGO_MS = 400 * DAY_MS;

const sum = (amounts: (Decimal | string)[]) => Decimal.sum(0, ...amounts);

function returnOf(gain: Decimal, stake: Decimal): object {
  return {
    return_amount: gain.toFixed(2),
    return_percentage: stake.gt(0) ? gain.div(stake).times(100).toFixed(2) : null,
  };
}

/** One user's assets in the currency of the call, all worked out from the ledger. */
function openBooks(partner: Partner, call: Call) {
  const { id: userId } = partner.userOf(call);
  const { nowMs } = call;
  const fiat = fiatWithId(call.params.fiat ?? "");
  const ledger = openLedger(partner);
  const holders = [userId, stakedBy(userId), bondedBy(userId)];
  const journal = ledger.entries().filter((entry) => entry.userId === userId);
  const entries = journal.filter(({ holder }) => holder !== null && holders.includes(holder));
  const heldNow = (assetId: string) => sum(holders.map((holder) => ledger.balance(holder, assetId)));
  const assetIds = new Set([
    ...holders.flatMap((holder) => Object.keys(ledger.holdings(holder))),
    ...entries.map(({ instrumentId }) => instrumentId),
  ]);
  const balances = new Map([...assetIds].map((assetId) => [assetId, heldNow(assetId)]));
  const priceAt = (assetId: string, atMs: number) =>
    pastPrice(assetWithId(partner, assetId), fiat, atMs, nowMs);

  function heldAt(assetId: string, atMs: number): Decimal {
    const since = entries.filter((entry) => entry.instrumentId === assetId && entry.atMs > atMs);
    return (balances.get(assetId) ?? new Decimal(0)).minus(sum(since.map(({ amount }) => amount)));
  }

  /** What came in is positive. A trade counts at what was paid, and all else at the price of its day. */
  function worthOf({ reference, instrumentId, amount, atMs }: Entry): Decimal {
    const cash = journal.find((entry) => entry.holder === null && entry.reference === reference);
    if (!cash) return priceAt(instrumentId, atMs).times(amount);
    return priceOf(fiatWithId(cash.instrumentId), fiat, atMs).times(cash.amount).neg();
  }

  function position(assetId: string) {
    const [balance, opening, price] = [heldNow(assetId), heldAt(assetId, -Infinity), priceAt(assetId, nowMs)];
    const gotten = entries.filter(
      ({ instrumentId, amount, cause }) =>
        instrumentId === assetId && !amount.startsWith("-") && !cause.endsWith("stake"),
    );
    const cost = opening.times(priceAt(assetId, nowMs - OPENED_AGO_MS)).plus(sum(gotten.map(worthOf)));
    const averagePrice = cost.div(opening.plus(sum(gotten.map(({ amount }) => amount))));
    const [value, invested] = [balance.times(price), balance.times(averagePrice)];
    return {
      asset_id: assetId,
      asset_balance: balance.toFixed(8),
      available_balance: ledger.balance(userId, assetId).toFixed(8),
      staked_balance: balance.minus(ledger.balance(userId, assetId)).toFixed(8),
      fiat_balance: value.toFixed(2),
      asset_price: displayed(price),
      average_buy_price: displayed(averagePrice),
      invested_amount: invested.toFixed(2),
      ...returnOf(value.minus(invested), invested),
    };
  }

  return {
    positions: () => [...balances].filter(([, held]) => held.gt(0)).map(([assetId]) => position(assetId)),
    valueAt: (atMs: number) =>
      sum([...assetIds].map((id) => heldAt(id, atMs).times(priceAt(id, atMs)).toFixed(2))),
    flowsSince: (atMs: number) =>
      entries.filter((entry) => entry.atMs > atMs && !entry.cause.endsWith("stake")).map(worthOf),
  };
}

export function portfolioArea(partner: Partner): Area {
  const positionsOf = (call: Call) => openBooks(partner, call).positions();

  function groups(call: Call): object {
    const grouped = Map.groupBy(positionsOf(call), ({ asset_id }) => assetWithId(partner, asset_id).group);
    const data = [...grouped].map(([group, held]) => ({
      group,
      fiat_balance: sum(held.map(({ fiat_balance }) => fiat_balance)).toFixed(2),
    }));
    return { data };
  }

  /** What was paid in or taken out is no gain or loss. */
  function performance(call: Call): object {
    const period = PERIODS[call.params.period ?? ""];
    if (!period) throw invalid("period", "is invalid");
    const [steps, stepMs] = period;
    const { valueAt, flowsSince } = openBooks(partner, call);
    const startMs = call.nowMs - steps * stepMs;
    const times = Array.from({ length: steps + 1 }, (_, step) => startMs + step * stepMs);
    const [start, flows] = [valueAt(startMs), flowsSince(startMs)];
    const gain = valueAt(call.nowMs).minus(start).minus(sum(flows));
    const history = times.map((atMs) => ({ time: timeOf(atMs), fiat_balance: valueAt(atMs).toFixed(2) }));
    return { data: { history, ...returnOf(gain, start.plus(sum(flows.filter((flow) => flow.gt(0))))) } };
  }

  function asset(call: Call): object {
    const data = positionsOf(call).find(({ asset_id }) => asset_id === call.params.asset);
    if (!data) throw notFound("Portfolio asset");
    return { data };
  }

  const read = { method: "GET", role: "look_up" } as const;
  return {
    routes: [
      {
        ...read,
        path: "/v2/portfolio/overview/fiats/{fiat}",
        answer: (call) => ({ data: positionsOf(call) }),
      },
      { ...read, path: "/v2/portfolio/groups/overview/fiats/{fiat}", answer: groups },
      { ...read, path: "/v2/portfolio/performance/fiats/{fiat}/timeframe/{period}", answer: performance },
      { ...read, path: "/v2/portfolio/assets/{asset}/fiats/{fiat}", answer: asset },
    ],
  };
}
