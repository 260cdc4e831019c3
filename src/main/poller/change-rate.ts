import type { OrderStatus } from "../../shared/orders.ts";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../../shared/time.ts";

export interface Tempo {
  /** A first guess at the time between changes. What is observed soon outweighs it. */
  changesEveryMs: number;
  /** The least time between two reads, however much budget is spare. */
  restMs: number;
}

const PROVIDER_AT_WORK: Tempo = { changesEveryMs: 2 * MINUTE_MS, restMs: 2 * SECOND_MS };
const AWAITING_BLOCKS: Tempo = { changesEveryMs: 5 * MINUTE_MS, restMs: 2 * SECOND_MS };
const AWAITING_PAYER: Tempo = { changesEveryMs: 30 * MINUTE_MS, restMs: 3 * SECOND_MS };
const AWAITING_DECISION: Tempo = { changesEveryMs: 2 * HOUR_MS, restMs: 10 * SECOND_MS };
/** A savings plan runs for years, and its provider's feed tells when it ends. */
const STANDING: Tempo = { changesEveryMs: 1_000 * HOUR_MS, restMs: HOUR_MS };
const ENDED: Tempo = { changesEveryMs: 48 * HOUR_MS, restMs: MINUTE_MS };

export const TEMPOS: Readonly<Record<OrderStatus, Tempo>> = {
  awaiting_approval: AWAITING_DECISION,
  placing: AWAITING_PAYER,
  unknown: AWAITING_PAYER,
  awaiting_price: AWAITING_DECISION,
  active: STANDING,
  awaiting_deposit: AWAITING_PAYER,
  deposit_seen: AWAITING_BLOCKS,
  exchanging: PROVIDER_AT_WORK,
  processing: PROVIDER_AT_WORK,
  sending: PROVIDER_AT_WORK,
  refunding: AWAITING_BLOCKS,
  action_required: AWAITING_DECISION,
  on_hold: AWAITING_DECISION,
  partly_paid: AWAITING_DECISION,
  completed: ENDED,
  refunded: ENDED,
  expired: ENDED,
  cancelled: ENDED,
  failed: ENDED,
};

/** The first guess counts as this many observed changes. */
const GUESS_WEIGHT = 3;
/** Past about this many changes, older ones fade. */
const MEMORY = 100;
/** The estimate stays within this factor of the guess, so that a quiet spell can starve no status. */
const LEEWAY = 10;

/** How often the orders of one status change at one connection. */
export class ChangeRate {
  readonly #guessMs: number;
  #changes = 0;
  #watchedMs = 0;

  constructor(status: OrderStatus) {
    this.#guessMs = TEMPOS[status].changesEveryMs;
  }

  get changesEveryMs(): number {
    const estimateMs = (this.#watchedMs + GUESS_WEIGHT * this.#guessMs) / (this.#changes + GUESS_WEIGHT);
    return Math.min(this.#guessMs * LEEWAY, Math.max(this.#guessMs / LEEWAY, estimateMs));
  }

  observe(sinceLastReadMs: number, changed: boolean): void {
    // The change came somewhere in the gap: midway in a short one, and after the usual time in a long one.
    this.#watchedMs += changed ? Math.min(sinceLastReadMs / 2, this.changesEveryMs) : sinceLastReadMs;
    if (changed) this.#changes += 1;
    if (this.#changes > MEMORY || this.#watchedMs > MEMORY * LEEWAY * this.#guessMs) {
      this.#changes /= 2;
      this.#watchedMs /= 2;
    }
  }
}
