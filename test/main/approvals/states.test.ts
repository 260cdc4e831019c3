import fc from "fast-check";
import { expect, test } from "vitest";
import { amountReasons, isWithinTolerance } from "../../../src/main/approvals/matching.ts";
import { moved } from "../../../src/main/approvals/states.ts";
import { BureauError } from "../../../src/shared/errors.ts";
import { Decimal } from "../../../src/shared/money.ts";
import { AT } from "../../support/orders.ts";

const DECIDERS = {
  order: "operator",
  refund: "operator",
  submission: "compliance",
  connection: "compliance",
  rules: "compliance",
};
const person = fc.record({
  id: fc.constantFrom("asker", "other"),
  name: fc.constant("Namesake"),
  role: fc.constantFrom("administrator", "operator", "compliance", "reviewer"),
});
const move = fc.oneof(
  fc.record({ to: fc.constant("approved"), by: person, fingerprint: fc.constantFrom("shown", "stale") }),
  fc.record({ to: fc.constant("rejected"), by: person, reason: fc.constant("No.") }),
  fc.record({ to: fc.constant("withdrawn"), by: person }),
  fc.constant({ to: "void", reason: "It changed." }),
);

function isAllowed(kind, { to, by, fingerprint = "shown" }) {
  if (to === "void") return true;
  if (to === "withdrawn") return by.id === "asker";
  return by.id !== "asker" && ["administrator", DECIDERS[kind]].includes(by.role) && fingerprint === "shown";
}

test("a request ends once, by the first allowed move: never its asker's approval, nor one of other terms", () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(DECIDERS)), fc.array(move), (kind, moves) => {
      const askedBy = { id: "asker", name: "Namesake" };
      let request = { id: "A-1", kind, state: "waiting", fingerprint: "shown", askedBy, ending: null };
      const made = moves.filter((each) => {
        try {
          request = moved(request, each, AT);
          return true;
        } catch (error) {
          expect(error).toBeInstanceOf(BureauError);
          return false;
        }
      });
      expect(made).toEqual(moves.filter((each) => isAllowed(kind, each)).slice(0, 1));
      expect(request.state).toBe(made[0]?.to ?? "waiting");
    }),
    { numRuns: 500 },
  );
});

const trade = (send, receive, from = "BTC", to = "USDT:TRX") => ({
  send: { asset: from, amount: send },
  receive: { asset: to, amount: receive },
});

test("an amount rule holds from exactly its amount on, to the last decimal", () => {
  fc.assert(
    fc.property(fc.bigInt(2n, 10n ** 30n), fc.constantFrom(-1n, 0n, 1n), (wei, step) => {
      const ether = (count) => new Decimal(String(count)).div("1e18").toFixed();
      const reasons = amountReasons(
        [{ asset: "ETH", amount: ether(wei) }],
        trade("1", ether(wei + step), "BTC", "ETH"),
      );
      expect(reasons.length).toBe(step < 0n ? 0 : 1);
    }),
  );
});

test.each([
  ["EUR", "CARDEUR", 1],
  ["USDT", "USDT:ETH", 1],
  ["BTC", "BTC:HELD", 1],
  ["USDT:TRX", "USDT:ETH", 0],
  ["USD", "USDT:ETH", 0],
])("a rule for %s meets an order from %s %i times", (asset, from, count) => {
  expect(amountReasons([{ asset, amount: "5" }], trade("5", "1", from, "XMR"))).toHaveLength(count);
});

test("the tolerance binds each amount and the rate, up and down", () => {
  const within = (...quoted) => isWithinTolerance(trade("1", "1000"), trade(...quoted), "1");
  expect([within("1", "990"), within("1", "1010"), within("1.01", "1010")]).toEqual([true, true, true]);
  expect([
    within("1", "989.99"),
    within("1", "1010.01"),
    within("2", "2000"),
    within("1.008", "992"),
  ]).not.toContain(true);
  expect(within("1", "1000", "BTC", "USDT:ETH")).toBe(false);
});
