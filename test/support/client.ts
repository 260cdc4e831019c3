import { findProvider } from "../../src/main/providers/registry.ts";
import { systemClock } from "../../src/shared/time.ts";
import { scratchLine } from "./line.ts";

/** Goes through JSON, as the workspace's cache does. */
export function memoryCache(clock) {
  const entries = new Map();
  return {
    get(key) {
      const entry = entries.get(key);
      return entry && { value: JSON.parse(entry.json), ageMs: clock.nowMs() - entry.atMs };
    },
    set: (key, value) => void entries.set(key, { json: JSON.stringify(value), atMs: clock.nowMs() }),
  };
}

export function memoryVault() {
  const entries = new Map();
  return {
    get: async (name) => entries.get(name) ?? null,
    set: async (name, value) => void entries.set(name, value),
    delete: async (name) => void entries.delete(name),
  };
}

/** The real client for the object of `bureau connection add`, with its trading methods at hand. It is named "Sample". */
export function connectClient({ provider: id, ...input }, clock = systemClock) {
  const provider = findProvider(id);
  const line = scratchLine({ name: "Sample", clock });
  const context = {
    name: "Sample",
    wire: line.wire,
    cache: memoryCache(clock),
    secrets: memoryVault(),
    clock,
  };
  const client = provider.connect(provider.settings.parse(input), context);
  return { client: { ...client, ...client.trading, ...client.trading?.quoting }, line };
}

/** Places an offer after a trip through JSON, as a stored quote makes. */
export function placeOffer(client, offer, address, { memo = null, refundAddress = null } = {}) {
  const ticket = JSON.parse(JSON.stringify(offer.ticket));
  return client.place({ orderId: "sample-order", ticket, payout: { address, memo }, refundAddress });
}

/** The error of a call that must fail. */
export function failureOf(call) {
  return call.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}
