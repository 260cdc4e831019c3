import type { Pace } from "../simulator.ts";

/** What Whitelabel and Crypto Pay have in common. */
export interface GatewaySpec extends Pace {
  name: string;
  clientId: string;
  clientSecret: string;
  requestsPerSecond: number;
}

export interface BitpandaSpec extends GatewaySpec {
  provider: "bitpanda";
  /** Verified users that are there from the start, for a customer to be linked to. */
  sampleUserIds: readonly string[];
  /** So many more made-up shares in the catalogue. */
  fillerAssets?: number;
}

export const SAMPLE_USER_IDS = [
  "00000000-0000-4000-8000-00000000a001",
  "00000000-0000-4000-8000-00000000a002",
  "00000000-0000-4000-8000-00000000a003",
] as const;
