import { LIMITS } from "../../shared/limits.ts";
import { MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import type { Line } from "../providers/line.ts";
import { type CheckOutcome, POLL_FLOOR_MS, Schedule } from "./schedule.ts";

export type PollLine = Pick<Line, "budgetWaitMs" | "pollWaitMs" | "failuresInARow" | "retryNow">;

export interface ConnectionContext {
  nowMs(): number;
  line(): PollLine | undefined;
  check(orderId: string): Promise<CheckOutcome>;
  isStopped(): boolean;
}

/** A late step makes up for this much time at most, so that it is no burst. */
const CATCH_UP_MS = 5 * SECOND_MS;

/** Reads one connection's orders at an even pace, a few at a time, and one at a time while it fails. */
export class ConnectionPoller {
  readonly schedule: Schedule;
  readonly #context: ConnectionContext;
  readonly #reads = new Set<Promise<unknown>>();
  #allowance = 1;
  #lastReadAtMs = Number.NEGATIVE_INFINITY;

  constructor(context: ConnectionContext) {
    this.#context = context;
    this.schedule = new Schedule(context.nowMs());
  }

  get lastReadAtMs(): number {
    return this.#lastReadAtMs;
  }

  /** Starts the reads that the elapsed time has paid for, and resolves when they have ended. */
  async step(elapsedMs: number, pollsPerMinute: number): Promise<void> {
    const earned = (Math.min(elapsedMs, CATCH_UP_MS) * pollsPerMinute) / MINUTE_MS;
    this.#allowance = Math.min(this.#allowance, 1) + earned;
    await Promise.all(Array.from({ length: LIMITS.pollsAtOnce }, () => this.#readWhileDue()));
  }

  /** Reads every order once, and gives up rather than wait for the budget or for a provider that is down. */
  async sync(): Promise<CheckOutcome[]> {
    const { nowMs, line } = this.#context;
    const deadlineMs = nowMs() + LIMITS.syncMs;
    const orderIds = this.schedule.longestUnaskedFirst();
    const reads: Array<Promise<CheckOutcome>> = [];
    while (orderIds.length > 0 && nowMs() < deadlineMs) {
      const failures = line()?.failuresInARow() ?? 0;
      const probeFailed = failures > 1 && reads.length > 0;
      if (!probeFailed && this.#mayRead()) {
        // Orders that always fail gather at the front, so a probe comes from the back.
        const read = this.#read(failures > 0 ? orderIds.pop() : orderIds.shift());
        if (read) reads.push(read);
      } else if (this.#reads.size > 0) await Promise.race(this.#reads);
      else break;
    }
    return Promise.all(reads);
  }

  async idle(): Promise<void> {
    await Promise.all(this.#reads);
  }

  async #readWhileDue(): Promise<void> {
    while (this.#allowance >= 1 && this.#mayRead()) {
      const read = this.#read(this.#due());
      if (!read) return;
      this.#allowance -= 1;
      await read;
    }
  }

  #due(): string | null {
    const nowMs = this.#context.nowMs();
    const failures = this.#context.line()?.failuresInARow() ?? 0;
    if (failures === 0) return this.schedule.next(nowMs);
    if (failures === 1) return this.schedule.nextProbe(nowMs);
    this.schedule.resume(nowMs);
    // Without this gap, one bad second would be enough failures for an outage.
    return nowMs - this.#lastReadAtMs < POLL_FLOOR_MS ? null : this.schedule.nextProbe(nowMs);
  }

  #mayRead(): boolean {
    const line = this.#context.line();
    if (!line || this.#context.isStopped()) return false;
    const running = this.#reads.size;
    if (running >= (line.failuresInARow() > 0 ? 1 : LIMITS.pollsAtOnce)) return false;
    // A read that has begun may not have reached the budget yet.
    return line.pollWaitMs() === 0 && (running === 0 || line.budgetWaitMs(running + 1, "poll") === 0);
  }

  #read(orderId: string | null | undefined): Promise<CheckOutcome> | null {
    const { nowMs, check } = this.#context;
    if (!orderId || !this.schedule.begin(orderId, nowMs())) return null;
    this.#lastReadAtMs = nowMs();
    const read = check(orderId)
      .catch((): CheckOutcome => "failed")
      .then((outcome) => {
        this.#reads.delete(read);
        this.schedule.finish(orderId, outcome, nowMs());
        return outcome;
      });
    this.#reads.add(read);
    return read;
  }
}
