import { type Clock, MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import { logError } from "../diagnostics/log.ts";
import { ConnectionPoller, type PollLine } from "./connection-poller.ts";
import type { CheckOutcome, Standing } from "./schedule.ts";

export interface Watch extends Standing {
  orderId: string;
  connection: string;
}

export interface PollerOptions {
  clock: Clock;
  random: () => number;
  lineOf: (connection: string) => PollLine | undefined;
  pollsPerMinute: (connection: string) => number;
  /** Reads the order with priority "poll", and saves what it learns. */
  check: (orderId: string) => Promise<CheckOutcome>;
  /** Called about twice a minute, and in every sync. */
  housekeep: () => void;
}

/** `checked` counts the orders that were read, `changed` among them. The rest failed or were not reached. */
interface SyncSummary {
  watched: number;
  checked: number;
  changed: number;
  failed: number;
}

export interface Poller {
  /** Adds the order, or brings it up to date. */
  watch(watch: Watch): void;
  unwatch(orderId: string): void;
  start(): void;
  /** Starts nothing more, and resolves when the reads in flight have ended. Closing their lines ends them. */
  stop(): Promise<void>;
  /** One scheduling step and its reads, for a simulated clock. */
  tick(): Promise<void>;
  /** Every watched order once, longest unchecked first, as far as budget and back-off allow. */
  sync(): Promise<SyncSummary>;
  /** After sleep or on coming online: tries again now. */
  wake(): void;
}

const TICK_MS = 200;
const HOUSEKEEPING_MS = 30 * SECOND_MS;
/** A longer gap between two ticks means that the computer slept. */
const SLEEP_MS = MINUTE_MS;

export function createPoller(options: PollerOptions): Poller {
  const { clock, random, lineOf, pollsPerMinute, check } = options;
  const connections = new Map<string, ConnectionPoller>();
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  let steadyMs = clock.nowMs();
  let setBackMs = 0;
  let tickedAtMs = steadyMs;
  let housekeptAtMs = Number.NEGATIVE_INFINITY;

  /** The clock, less any steps back, which would otherwise halt polling until it caught up. */
  function nowMs(): number {
    const readingMs = clock.nowMs();
    setBackMs = Math.max(setBackMs, steadyMs - readingMs);
    steadyMs = readingMs + setBackMs;
    return steadyMs;
  }

  function pollerOf(connection: string): ConnectionPoller {
    const poller =
      connections.get(connection) ??
      new ConnectionPoller({ nowMs, check, line: () => lineOf(connection), isStopped: () => stopped });
    connections.set(connection, poller);
    return poller;
  }

  function housekeep(): void {
    housekeptAtMs = nowMs();
    try {
      options.housekeep();
    } catch (error) {
      // A full disk must not end the polling. The next round does the same work again.
      logError("housekeeping", error);
    }
  }

  function wake(): void {
    for (const [connection, { schedule }] of connections) {
      schedule.resume(nowMs());
      lineOf(connection)?.retryNow();
    }
  }

  async function tick(): Promise<void> {
    const elapsedMs = nowMs() - tickedAtMs;
    tickedAtMs += elapsedMs;
    if (elapsedMs > SLEEP_MS) wake();
    if (tickedAtMs - housekeptAtMs >= HOUSEKEEPING_MS) housekeep();
    // Connections with one key share a budget, so the one that has waited longest goes first.
    const inTurn = [...connections]
      .filter(([connection]) => lineOf(connection))
      .sort(([, a], [, b]) => a.lastReadAtMs - b.lastReadAtMs);
    await Promise.all(
      inTurn.map(([connection, poller]) => poller.step(elapsedMs, pollsPerMinute(connection))),
    );
  }

  /** No tick waits for the one before, so a hung connection delays no other. */
  function tickSoon(): void {
    // The jitter keeps the consoles of one desk from polling in step.
    timer = setTimeout(
      () => {
        tickSoon();
        void tick();
      },
      TICK_MS * (0.75 + random() / 2),
    );
  }

  return {
    watch({ orderId, connection, status, statusSinceMs, checkedAtMs }) {
      const atMs = nowMs();
      const standing = {
        status,
        statusSinceMs: statusSinceMs + setBackMs,
        checkedAtMs: checkedAtMs === null ? null : checkedAtMs + setBackMs,
      };
      pollerOf(connection).schedule.watch(orderId, standing, atMs);
    },
    unwatch(orderId) {
      for (const { schedule } of connections.values()) schedule.unwatch(orderId);
    },
    start() {
      stopped = false;
      if (!timer) tickSoon();
    },
    async stop() {
      stopped = true;
      clearTimeout(timer);
      timer = undefined;
      await Promise.all([...connections.values()].map((poller) => poller.idle()));
    },
    tick,
    async sync() {
      housekeep();
      const pollers = [...connections.values()];
      const watched = pollers.reduce((total, { schedule }) => total + schedule.size, 0);
      const outcomes = (await Promise.all(pollers.map((poller) => poller.sync()))).flat();
      const count = (wanted: CheckOutcome): number => outcomes.filter((outcome) => outcome === wanted).length;
      return {
        watched,
        checked: outcomes.length - count("failed"),
        changed: count("changed"),
        failed: count("failed"),
      };
    },
    wake,
  };
}
