import { MINUTE_MS, SECOND_MS } from "../../../shared/time.ts";
import { simulateBitpanda } from "./bitpanda/simulator.ts";
import { type BitpandaSpec, SAMPLE_USER_IDS } from "./bitpanda/spec.ts";
import { simulateCryptoPay } from "./bitpanda-pay/simulator.ts";
import type { CryptoPaySpec } from "./bitpanda-pay/spec.ts";
import { simulateCoinify } from "./coinify/simulator.ts";
import type { CoinifySpec } from "./coinify/spec.ts";
import { simulateFixedFloat } from "./fixedfloat/simulator.ts";
import type { FixedFloatSpec } from "./fixedfloat/spec.ts";
import type { Pace, Protocol, Surroundings } from "./simulator.ts";
import { simulateTrustee } from "./trustee/simulator.ts";
import type { TrusteeSpec } from "./trustee/spec.ts";

export type SimulatorSpec = FixedFloatSpec | TrusteeSpec | CoinifySpec | BitpandaSpec | CryptoPaySpec;

export function openProtocol(spec: SimulatorSpec, surroundings: Surroundings): Protocol {
  switch (spec.provider) {
    case "fixedfloat":
      return simulateFixedFloat(spec, surroundings);
    case "trustee":
      return simulateTrustee(spec, surroundings);
    case "coinify":
      return simulateCoinify(spec, surroundings);
    case "bitpanda-pay":
      return simulateCryptoPay(spec, surroundings);
    case "bitpanda":
      return simulateBitpanda(spec, surroundings);
  }
}

const USUAL_PACE = { paysItselfAfterMs: 20 * SECOND_MS, expiresAfterMs: 30 * MINUTE_MS };
const COMMON_COINS = ["BTC", "ETH", "LTC", "TRX", "XRP", "USDT:TRX", "USDT:ETH"];

/** Every name, key and figure here is made up. */
const PRACTICE_DESK: readonly SimulatorSpec[] = [
  {
    ...USUAL_PACE,
    provider: "fixedfloat",
    name: "FixedFloat",
    latencyMs: 180,
    stepMs: 4 * SECOND_MS,
    apiKey: "practice-key-fixedfloat",
    apiSecret: "practice-secret-fixedfloat",
    limitsUsd: { min: "10", max: "500000" },
    affiliate: { refcode: "practice", basePercent: "0.4" },
  },
  {
    ...USUAL_PACE,
    provider: "trustee",
    name: "Alder",
    latencyMs: 90,
    stepMs: 3 * SECOND_MS,
    publicKey: "practice-key-alder",
    secret: "practice-secret-alder",
    signing: "current",
    timestampToleranceMs: 30 * MINUTE_MS,
    cancelsAndRestores: true,
    feedStyle: "units",
    assets: [...COMMON_COINS, "DOGE", "SOL", "XLM", "USDT:BSC", "USDC:ETH", "CARDUAH", "CARDEUR", "SEPAEUR"],
    limitsUsd: { min: "20", max: "100000" },
    marginPercent: { floating: "0.3", fixed: "0.9" },
    fees: { percent: "0.3", revenueSharePercent: "0.1", railDepositUsd: "0.12", payoutFactor: "1" },
  },
  {
    ...USUAL_PACE,
    provider: "trustee",
    name: "Birch",
    latencyMs: 420,
    stepMs: 5 * SECOND_MS,
    publicKey: "practice-key-birch",
    secret: "practice-secret-birch",
    signing: "legacy",
    timestampToleranceMs: 30 * MINUTE_MS,
    cancelsAndRestores: true,
    feedStyle: "bare",
    assets: [...COMMON_COINS, "DOGE", "XMR", "CARDUAH", "CARDRUB"],
    limitsUsd: { min: "15", max: "15000" },
    marginPercent: { floating: "0.1", fixed: "0.4" },
    fees: { percent: "1", revenueSharePercent: "0.5", railDepositUsd: "0.25", payoutFactor: "0" },
  },
  {
    ...USUAL_PACE,
    provider: "trustee",
    name: "Cedar",
    latencyMs: 850,
    stepMs: 6 * SECOND_MS,
    publicKey: "practice-key-cedar",
    secret: "practice-secret-cedar",
    signing: "current",
    timestampToleranceMs: 5 * MINUTE_MS,
    cancelsAndRestores: false,
    feedStyle: "version-1.1",
    assets: [...COMMON_COINS, "SOL", "XLM", "XMR", "USDT:BSC", "USDC:ETH", "USDC:SOL", "CARDEUR", "SEPAEUR"],
    limitsUsd: { min: "250", max: "250000" },
    marginPercent: { floating: "0.2", fixed: null },
    fees: { percent: "0.2", revenueSharePercent: "0", railDepositUsd: "0", payoutFactor: "8" },
  },
  {
    ...USUAL_PACE,
    provider: "coinify",
    name: "Coinify",
    latencyMs: 60,
    stepMs: 4 * SECOND_MS,
    partnerId: "practice-partner-coinify",
    sharedSecret: "practice-secret-coinify",
    approvesAfterMs: 6 * SECOND_MS,
  },
  {
    ...USUAL_PACE,
    provider: "bitpanda",
    name: "Bitpanda",
    latencyMs: 120,
    stepMs: 3 * SECOND_MS,
    clientId: "practice-partner",
    clientSecret: "practice-secret-bitpanda",
    requestsPerSecond: 50,
    sampleUserIds: SAMPLE_USER_IDS,
  },
  {
    ...USUAL_PACE,
    provider: "bitpanda-pay",
    name: "Crypto Pay",
    latencyMs: 140,
    stepMs: 3 * SECOND_MS,
    clientId: "practice-merchant",
    clientSecret: "practice-secret-crypto-pay",
    requestsPerSecond: 50,
  },
];

/** The practice desk's providers, each at its own pace unless one is given. */
export function practiceRoster(pace: Partial<Pace> = {}): SimulatorSpec[] {
  return PRACTICE_DESK.map((spec) => ({ ...spec, ...pace }));
}
