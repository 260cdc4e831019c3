import { SAMPLE_USER_IDS } from "../../../../src/main/practice/simulators/bitpanda/spec.ts";
import { practiceRoster } from "../../../../src/main/practice/simulators/server.ts";
import { SECOND_MS } from "../../../../src/shared/time.ts";
import { manualClock } from "../../../support/clock.ts";
import { deskWithSimulators } from "../../../support/desk.ts";

export const STEP_MS = 30 * SECOND_MS;

/** The real desk, a simulated Bitpanda, and a customer who is linked there. */
export async function tradingDesk(changes = {}) {
  const clock = manualClock();
  const spec = practiceRoster({ latencyMs: 0, stepMs: STEP_MS }).find(({ name }) => name === "Bitpanda");
  const desk = await deskWithSimulators({ clock, roster: [{ ...spec, ...changes }] });
  const { id: customerId } = await desk.call("customers.create", { kind: "person", name: "Sample Trader" });
  await desk.call("onboarding.link", {
    customerId,
    connection: "Bitpanda",
    input: { userId: SAMPLE_USER_IDS[0] },
  });
  /** A second passes with each call, as the rate limit goes by the second. */
  function call(name, input) {
    clock.advance(SECOND_MS);
    return desk.call(name, input);
  }
  const compare = (from, to, amount, more = {}) =>
    call("quotes.compare", { from, to, amount, side: "send", customerId, ...more });
  async function quote(...request) {
    const { quotes, declined } = await compare(...request);
    if (!quotes[0]) throw new Error(declined[0].message);
    return quotes[0];
  }
  const limit = (terms) =>
    call("quotes.prepare", {
      connection: "Bitpanda",
      customerId,
      instruction: {
        kind: "limit_order",
        from: "EUR",
        to: "BTC",
        amount: "100",
        targetPrice: "40000",
        ...terms,
      },
    });
  return {
    desk,
    call,
    clock,
    customerId,
    compare,
    quote,
    limit,
    place: ({ id }) => call("orders.place", { quoteId: id }),
    refresh: ({ id }) => call("orders.refresh", { id }),
    simulator: desk.simulators.get("Bitpanda"),
    inject: (role, fault) => desk.simulators.faults.inject({ simulator: "Bitpanda", call: role, fault }),
  };
}
