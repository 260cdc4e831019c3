import { LIMITS } from "../../shared/limits.ts";
import { waitingApprovals } from "../approvals/records.ts";
import { countCases } from "../customers/queue.ts";
import { interruptedOrders } from "../orders/doubt.ts";
import { type Database, prepared } from "../store/database.ts";
import type { Context } from "./context.ts";

/** Numbers only, so that a host may show them while the console is locked. */
export interface Workload {
  /** The sum of the side bar's counts. */
  needsPerson: number;
  /** Orders, refunds and cancels that are saved as sent, and have no answer yet. */
  placing: number;
  /** Orders that the poller follows. */
  watched: number;
  isLive: boolean;
}

export interface WorkloadWatch {
  /** Null while no workspace is open, or the open one cannot be read. */
  read(): Workload | null;
  /** `listener` hears it soon after anything has changed, whoever is signed in. */
  follow(listener: (workload: Workload | null) => void): void;
}

const RECOUNT_AFTER_MS = 250;

function count(db: Database, rows: string): number {
  return prepared<{ count: number }>(db, `SELECT count(*) AS count FROM ${rows}`).get()?.count ?? 0;
}

export function readWorkload({ db, kind }: Context): Workload {
  const onBoard =
    count(db, "orders INDEXED BY orders_needing_person WHERE needs_person") +
    Math.min(count(db, "notices WHERE needs_person = 1"), LIMITS.pageRows);
  return {
    needsPerson: onBoard + waitingApprovals(db).length + countCases(db).counts.review_due,
    placing: interruptedOrders(db).length,
    watched: count(db, "watches"),
    isLive: kind === "live",
  };
}

export function createWorkloadWatch(opened: () => Context | null): WorkloadWatch & { stir(): void } {
  const listeners: Array<(workload: Workload | null) => void> = [];
  let isDue = false;

  function read(): Workload | null {
    const context = opened();
    try {
      return context && !context.bundle ? readWorkload(context) : null;
    } catch {
      // A damaged database is reported by the calls that meet it, and must not stand in the way of quitting.
      return null;
    }
  }

  function tell(): void {
    isDue = false;
    const workload = read();
    for (const listener of listeners) listener(workload);
  }

  return {
    read,
    follow(listener) {
      listeners.push(listener);
      listener(read());
    },
    stir() {
      if (isDue || listeners.length === 0) return;
      isDue = true;
      setTimeout(tell, RECOUNT_AFTER_MS).unref();
    },
  };
}
