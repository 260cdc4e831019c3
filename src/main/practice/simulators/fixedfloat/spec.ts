import type { Pace } from "../simulator.ts";

export interface FixedFloatSpec extends Pace {
  provider: "fixedfloat";
  name: string;
  apiKey: string;
  apiSecret: string;
  limitsUsd: { min: string; max: string };
  /** The account's own code. `basePercent` is the page's AFFBASE; null if none was set. */
  affiliate: { refcode: string; basePercent: string | null };
}

/** The first two have been seen, quotes included; the last is assumed. */
export const CODES = { badInput: 301, badKey: "501", overrun: 429 } as const;
