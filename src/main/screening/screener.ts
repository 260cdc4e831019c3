import { setImmediate as letOthersWork } from "node:timers/promises";
import type { DeskEvent } from "../../shared/contract/events.ts";
import { MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import { prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { screenParties } from "./parties.ts";

/** A draft is saved as it is typed, and half a name is not worth a worker. */
const QUIET_MS = 1.5 * SECOND_MS;
/** Each round indexes the lists anew. */
const PARTIES_PER_ROUND = 5_000;
const WAKING_EVENTS: readonly DeskEvent["type"][] = ["customers.changed", "lists.changed", "risk.changed"];

/** Works off the queue of changed parties in the background. */
export interface Screener {
  wake(): void;
  /** Works off the queue now, without waiting for quiet. */
  drain(): Promise<void>;
  hear(event: DeskEvent): void;
  stop(): Promise<void>;
}

export function createScreener(contextOf: () => Context): Screener {
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let isStopped = false;

  async function drain(): Promise<void> {
    const context = contextOf();
    while (!isStopped) {
      const sql = "SELECT party_id AS id FROM screening_queue LIMIT ?";
      const ids = prepared<{ id: string }>(context.db, sql)
        .all(PARTIES_PER_ROUND)
        .map(({ id }) => id);
      if (ids.length > 0) await screenParties(context, ids);
      if (ids.length < PARTIES_PER_ROUND) return;
      await letOthersWork();
    }
  }

  function wake(afterMs = QUIET_MS): void {
    clearTimeout(timer);
    if (isStopped) return;
    timer = setTimeout(() => {
      // After a failure the parties stay "waiting", and an order for one screens it again and tells the cause.
      running = running.then(drain).catch(() => wake(MINUTE_MS));
    }, afterMs).unref();
  }

  return {
    wake,
    drain,
    hear({ type }) {
      if (WAKING_EVENTS.includes(type)) wake();
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
      return running;
    },
  };
}
