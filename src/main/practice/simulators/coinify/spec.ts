import type { Pace } from "../simulator.ts";

export interface CoinifySpec extends Pace {
  provider: "coinify";
  name: string;
  partnerId: string;
  sharedSecret: string;
  /** From a complete submission to its approval. The first half passes as if waiting for the customer. */
  approvesAfterMs: number;
}
