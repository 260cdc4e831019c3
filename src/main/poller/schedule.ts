import type { OrderStatus } from "../../shared/orders.ts";
import { MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import { ChangeRate, TEMPOS } from "./change-rate.ts";
import { byAskedAt, Queue, type Queued } from "./queue.ts";

export type CheckOutcome = "changed" | "unchanged" | "failed";

export interface Standing {
  status: OrderStatus;
  statusSinceMs: number;
  checkedAtMs: number | null;
}

export const POLL_FLOOR_MS = 2 * SECOND_MS;
const FAILED_REST_MS = 10 * SECOND_MS;
/** For this long after a change someone is probably looking, so spare budget goes to the order. */
const RECENT_MS = MINUTE_MS;

type Phase = "new" | "recent" | "settled" | "failed";

interface Lane {
  phase: Phase;
  restMs: number;
  rate: ChangeRate;
  queue: Queue<Entry>;
}

interface Entry extends Queued<Entry> {
  orderId: string;
  status: OrderStatus;
  statusSinceMs: number;
  /** Null while the order is being read. */
  lane: Lane | null;
}

function restMsOf(status: OrderStatus, phase: Phase): number {
  if (phase === "new" || phase === "recent") return POLL_FLOOR_MS;
  return Math.max(TEMPOS[status].restMs, phase === "failed" ? FAILED_REST_MS : 0);
}

/**
 * Which of one connection's orders to read next. It has no timer and no I/O, and its time never steps back.
 *
 * The mean delay from a change to its detection is least when each order is read at a rate proportional to
 * the square root of its rate of change. Taking the largest `waited × √rate` gives that on any budget, and
 * starves no order, since every wait grows. Orders of one status share a rate, so only the first of each lane
 * can be the largest, and a step costs the same for any number of orders.
 */
export class Schedule {
  readonly #entries = new Map<string, Entry>();
  readonly #lanes = new Map<`${OrderStatus} ${Phase}`, Lane>();
  readonly #rates = new Map<OrderStatus, ChangeRate>();
  readonly #reading = new Map<string, { rate: ChangeRate; sinceLastReadMs: number | null }>();
  #resumedAtMs: number;

  constructor(nowMs: number) {
    this.#resumedAtMs = nowMs;
  }

  get size(): number {
    return this.#entries.size;
  }

  watch(orderId: string, { status, statusSinceMs, checkedAtMs }: Standing, nowMs: number): void {
    const known = this.#entries.get(orderId);
    if (known?.status === status) return;
    this.unwatch(orderId);
    const askedAtMs = known ? nowMs : Math.min(nowMs, checkedAtMs ?? statusSinceMs);
    const entry = { orderId, status, statusSinceMs, askedAtMs, lane: null, previous: null, next: null };
    this.#entries.set(orderId, entry);
    if (this.#reading.has(orderId)) return;
    const phase = this.#phaseByAge(entry, nowMs);
    this.#enqueue(entry, phase === "recent" && !known ? "new" : phase);
  }

  unwatch(orderId: string): void {
    const entry = this.#entries.get(orderId);
    entry?.lane?.queue.remove(entry);
    this.#entries.delete(orderId);
  }

  /** Time without polling is not counted as waiting, or a backlog of quiet orders would hold up the busy ones. */
  resume(nowMs: number): void {
    this.#resumedAtMs = nowMs;
  }

  /** The order most worth reading now, if any has rested enough. */
  next(nowMs: number): string | null {
    let best: Entry | null = null;
    let bestUrgency = -1;
    for (const { phase, restMs, rate, queue } of this.#lanes.values()) {
      const entry = queue.first();
      if (!entry || nowMs - entry.askedAtMs < restMs) continue;
      if (phase === "new") return entry.orderId;
      const waitedMs = nowMs - Math.max(entry.askedAtMs, this.#resumedAtMs - RECENT_MS);
      const urgency = waitedMs / Math.sqrt(rate.changesEveryMs);
      if (urgency > bestUrgency) [best, bestUrgency] = [entry, urgency];
    }
    return best?.orderId ?? null;
  }

  /**
   * After a failure, an order that read well a moment ago tells a broken connection from a broken order.
   * When all have failed, they take turns.
   */
  nextProbe(nowMs: number): string | null {
    const restedByMs = nowMs - POLL_FLOOR_MS;
    const lanes = [...this.#lanes.values()].filter(({ queue }) => queue.first());
    const sound = lanes.filter(({ phase }) => phase !== "failed");
    const probe =
      sound.length > 0
        ? sound
            .flatMap(({ queue }) => queue.lastAskedBy(restedByMs) ?? [])
            .sort(byAskedAt)
            .at(-1)
        : lanes
            .flatMap(({ queue }) => queue.first() ?? [])
            .sort(byAskedAt)
            .at(0);
    return probe && probe.askedAtMs <= restedByMs ? probe.orderId : null;
  }

  longestUnaskedFirst(): string[] {
    return [...this.#entries.values()].sort(byAskedAt).map(({ orderId }) => orderId);
  }

  /** False for an order that is not watched, or is being read already. */
  begin(orderId: string, nowMs: number): boolean {
    const entry = this.#entries.get(orderId);
    if (!entry?.lane) return false;
    const { rate, phase, queue } = entry.lane;
    this.#reading.set(orderId, {
      rate,
      sinceLastReadMs: phase === "failed" ? null : nowMs - entry.askedAtMs,
    });
    queue.remove(entry);
    entry.lane = null;
    return true;
  }

  finish(orderId: string, outcome: CheckOutcome, nowMs: number): void {
    const reading = this.#reading.get(orderId);
    if (!reading) return;
    this.#reading.delete(orderId);
    if (outcome !== "failed" && reading.sinceLastReadMs !== null) {
      reading.rate.observe(reading.sinceLastReadMs, outcome === "changed");
    }
    const entry = this.#entries.get(orderId);
    if (!entry) return;
    entry.askedAtMs = nowMs;
    this.#enqueue(entry, outcome === "failed" ? "failed" : this.#phaseByAge(entry, nowMs));
  }

  #phaseByAge({ statusSinceMs }: Entry, nowMs: number): Phase {
    return Math.abs(nowMs - statusSinceMs) < RECENT_MS ? "recent" : "settled";
  }

  #enqueue(entry: Entry, phase: Phase): void {
    const { status } = entry;
    const key = `${status} ${phase}` as const;
    let lane = this.#lanes.get(key);
    if (!lane) {
      const rate = this.#rates.get(status) ?? new ChangeRate(status);
      this.#rates.set(status, rate);
      lane = { phase, restMs: restMsOf(status, phase), rate, queue: new Queue() };
      this.#lanes.set(key, lane);
    }
    entry.lane = lane;
    lane.queue.add(entry);
  }
}
