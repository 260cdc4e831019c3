import type { BudgetRule, Priority } from "./wire.ts";

export interface Spend {
  weight: number;
  untilMs: number;
  /** A request in flight counts however long it takes. */
  inFlight: boolean;
}

/** Lengths of time, not instants, so that it means the same on any clock. */
export interface BudgetSnapshot {
  blockedForMs: number;
  spends: Array<[weight: number, countsForMs: number]>;
}

/**
 * What one key has spent in a sliding window. The provider counts a request at some moment between our sending
 * and its reply, so a spend counts from the sending until a whole window after the reply.
 */
export class Budget {
  readonly #spends = new Set<Spend>();
  readonly #readClockMs: () => number;
  #lastReadingMs: number;
  #elapsedMs: number;
  #blockedUntilMs: number;

  constructor(readClockMs: () => number, snapshot?: BudgetSnapshot, snapshotAgeMs = 0) {
    this.#readClockMs = readClockMs;
    this.#lastReadingMs = readClockMs();
    this.#elapsedMs = snapshotAgeMs;
    this.#blockedUntilMs = snapshot?.blockedForMs ?? 0;
    for (const [weight, untilMs] of snapshot?.spends ?? []) {
      this.#spends.add({ weight, untilMs, inFlight: false });
    }
  }

  used(): number {
    this.#advance();
    let used = 0;
    for (const { weight } of this.#spends) used += weight;
    return used;
  }

  /** How long the provider's own 429 still holds every request. */
  blockedForMs(): number {
    return Math.max(0, this.#blockedUntilMs - this.#advance());
  }

  /** Zero when the weight may be spent now, and infinite when the rule could never allow it. */
  waitMs(rule: BudgetRule, weight: number, priority: Priority): number {
    const blockedForMs = this.blockedForMs();
    let excess = this.used() + weight - (priority === "poll" ? rule.limit - rule.reserve : rule.limit);
    if (excess <= 0) return blockedForMs;
    const endings = [...this.#spends]
      .map((spend) => ({ ...spend, inMs: spend.inFlight ? rule.windowMs : spend.untilMs - this.#elapsedMs }))
      .sort((a, b) => a.inMs - b.inMs);
    for (const ending of endings) {
      excess -= ending.weight;
      if (excess <= 0) return Math.max(blockedForMs, ending.inMs);
    }
    return Number.POSITIVE_INFINITY;
  }

  /** `worstCaseMs` is how long the spend counts if the process dies before the reply. */
  spend(weight: number, worstCaseMs: number): Spend {
    const spend = { weight, untilMs: this.#advance() + worstCaseMs, inFlight: true };
    this.#spends.add(spend);
    return spend;
  }

  settle(spend: Spend, windowMs: number): void {
    spend.untilMs = this.#advance() + windowMs;
    spend.inFlight = false;
  }

  /** For a request that never left. */
  refund(spend: Spend): void {
    this.#spends.delete(spend);
  }

  block(durationMs: number): void {
    this.#blockedUntilMs = Math.max(this.#blockedUntilMs, this.#advance() + durationMs);
  }

  snapshot(): BudgetSnapshot {
    const blockedForMs = this.blockedForMs();
    return {
      blockedForMs,
      spends: [...this.#spends].map(({ weight, untilMs }) => [weight, Math.ceil(untilMs - this.#elapsedMs)]),
    };
  }

  /** A clock that steps back stands still for that step, so nothing is freed early or held for hours. */
  #advance(): number {
    const readingMs = this.#readClockMs();
    this.#elapsedMs += Math.max(0, readingMs - this.#lastReadingMs);
    this.#lastReadingMs = readingMs;
    for (const spend of this.#spends) {
      if (!spend.inFlight && spend.untilMs <= this.#elapsedMs) this.#spends.delete(spend);
    }
    return this.#elapsedMs;
  }
}
