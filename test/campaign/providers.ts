import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { practiceRoster } from "../../src/main/practice/simulators/server.ts";
import { MINUTE_MS } from "../../src/shared/time.ts";
import { approvedAtCoinify } from "../support/coinify-customers.ts";
import { bitpandaRows } from "./bitpanda-rows.ts";

/** How long a paid order stays in each status. */
export const STEP_MS = 5 * MINUTE_MS;

function simulated(name) {
  const pace = { latencyMs: 0, paysItselfAfterMs: null, stepMs: STEP_MS };
  return practiceRoster(pace).find((spec) => spec.name === name);
}

/** A purchase has no deposit address to sign. Coinify's own tests cover a sale's. */
const UNSIGNED = { wrong_signature: null, missing_signature: null };

const COIN_FOR_COIN = {
  request: () => ({ from: "BTC", to: "ETH", side: "send", amount: "0.01" }),
  draft: (rig) => ({ address: rig.freshAddress() }),
  pay: "pay",
};

/**
 * The campaign's providers. One joins by adding a row; docs/reliability.md explains each column.
 * `differs` holds outcomes that depart from outcomes.ts, and null for a fault that cannot strike that call.
 */
export const PROVIDERS = [
  {
    ...COIN_FOR_COIN,
    title: "FixedFloat",
    spec: simulated("FixedFloat"),
    secrets: ({ apiKey, apiSecret }) => [apiKey, apiSecret],
    budget: { perMinute: 250, weigh: ({ role }) => (role === "create" ? 50 : 1) },
    actions: {
      exchange: { after: ["pay_late"] },
      refund: { after: ["underpay"], input: { address: sampleAddress("BTC") } },
    },
  },
  {
    ...COIN_FOR_COIN,
    title: "Trustee",
    spec: simulated("Alder"),
    secrets: ({ publicKey, secret }) => [publicKey, secret],
    actions: { cancel: { after: [] }, restore: { after: ["expire"] } },
    differs: {
      // The signature ignores letter case, so only a payout address that is repeated proves the order.
      create: { blank_values: "unknown" },
      // The reply is one word, and names no order.
      cancel: {
        unknown_status: "unknown",
        another_order: null,
        blank_values: null,
        changed_deposit_address: null,
        changed_payout_address: null,
      },
    },
  },
  {
    ...COIN_FOR_COIN,
    title: "Coinify",
    spec: simulated("Coinify"),
    prepare: (rig) => approvedAtCoinify(rig.call),
    request: (rig) => ({
      from: "EUR",
      to: "ETH",
      side: "send",
      amount: "500",
      pay: "card",
      customerId: rig.prepared.Coinify.id,
    }),
    secrets: ({ sharedSecret }) => [
      sharedSecret,
      "PRIVATE KEY",
      "practice-offline-",
      "practice-access-",
      "practice-refresh-",
    ],
    actions: { cancel: { after: [] } },
    settlesItself: true,
    // Only a reply that says "cancelled" confirms it.
    differs: { create: UNSIGNED, poll: UNSIGNED, cancel: { unknown_status: "unknown" } },
  },
  ...bitpandaRows(simulated),
];

/** Kills, full disks and outages each take a workspace and often a process, and meet the same core for every kind. */
export const IN_EVERY_SCENE = PROVIDERS.filter(({ tableOnly }) => !tableOnly);

/** A row that names its faults is prepared for no more orders than that. */
export const IN_THE_STORM = PROVIDERS.filter(({ faults }) => !faults);

export function providerTitled(title) {
  return PROVIDERS.find((row) => row.title === title);
}
