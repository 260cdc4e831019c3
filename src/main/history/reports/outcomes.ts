import { ENDED_STATUSES, type Order } from "../../../shared/orders.ts";
import type { ReportPart } from "./part.ts";
import { percentOf } from "./tally.ts";

type Outcome = "completed" | "failed" | "unpaid" | "open";

/** An order that nobody paid is no failure of its provider's. */
function outcomeOf({ status, paid }: Order): Outcome {
  if (status === "completed") return "completed";
  if (!ENDED_STATUSES.has(status)) return "open";
  return status === "failed" || status === "refunded" || paid ? "failed" : "unpaid";
}

/** Bureau did not see the others from their start, and a limit order waits for the market. */
function isTimed({ origin, kind }: Order): boolean {
  return (origin === "placed" || origin === "sample") && kind !== "limit_order";
}

/** By nearest rank, so it is a time that some order took. */
function percentile(sortedMs: Float64Array, percent: number): number | null {
  return sortedMs[Math.ceil((sortedMs.length * percent) / 100) - 1] ?? null;
}

export function outcomePart(): ReportPart<"providers"> {
  const providers = new Map<string, Record<Outcome, number> & { timesMs: number[] }>();
  return {
    add({ order, provider, isSettled }) {
      const row = providers.get(provider) ?? { completed: 0, failed: 0, unpaid: 0, open: 0, timesMs: [] };
      providers.set(provider, row);
      row[outcomeOf(order)]++;
      if (isSettled && isTimed(order))
        row.timesMs.push(Date.parse(order.statusSince) - Date.parse(order.createdAt));
    },
    finish: () => ({
      providers: [...providers]
        .sort(([one], [other]) => one.localeCompare(other))
        .map(([provider, { timesMs, ...counts }]) => {
          const sortedMs = Float64Array.from(timesMs).sort();
          return {
            provider,
            ...counts,
            failurePercent: percentOf(counts.failed, counts.failed + counts.completed),
            medianMs: percentile(sortedMs, 50),
            ninetiethPercentileMs: percentile(sortedMs, 90),
          };
        }),
    }),
  };
}
