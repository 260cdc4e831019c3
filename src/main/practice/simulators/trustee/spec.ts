import type { Asset } from "../../../../shared/assets.ts";
import type { Pace } from "../simulator.ts";

export interface TrusteeSpec extends Pace {
  provider: "trustee";
  name: string;
  publicKey: string;
  secret: string;
  signing: "current" | "legacy";
  /** How far a request's timestamp may be from the exchanger's clock. */
  timestampToleranceMs: number;
  cancelsAndRestores: boolean;
  /** Which of the spellings found in real feeds its rates use. */
  feedStyle: "units" | "bare" | "version-1.1";
  /** It trades any of these for any other, except a rail for a rail. */
  assets: Asset[];
  limitsUsd: { min: string; max: string };
  /** Taken inside the rate. `fixed` is null where no fixed rate is offered. */
  marginPercent: { floating: string; fixed: string | null };
  fees: {
    /** Of the deposit. It includes the revenue share. */
    percent: string;
    revenueSharePercent: string;
    /** On top, for a deposit by card or bank. */
    railDepositUsd: string;
    /** Times what the payout costs the exchanger. */
    payoutFactor: string;
  };
}

export type RateType = "FLOATING" | "FIXED";

export const PROVIDER_ERROR = "PROVIDER_ERROR";
