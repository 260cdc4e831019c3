import { expect, test } from "vitest";
import { inTermsOf } from "../../../src/main/quotes/rails.ts";

test.each([
  ["EUR", "bank", ["EUR"], "EUR", "bank"],
  ["EUR", "bank", ["CARDEUR", "WIREEUR", "SEPAEUR"], "SEPAEUR", "bank"],
  ["USD", "bank", ["CARDUSD", "WIREUSD"], "WIREUSD", "bank"],
  ["EUR", "card", ["CARDEUR", "SEPAEUR"], "CARDEUR", "card"],
  ["CARDEUR", "bank", ["EUR"], "EUR", "card"],
  ["SEPAEUR", "card", ["EUR"], "EUR", "bank"],
  ["EUR", "card", ["SEPAEUR"], "EUR", "card"],
  ["CARDEUR", "bank", ["SEPAEUR"], "CARDEUR", "card"],
  ["CASHEUR", "bank", ["EUR", "SEPAEUR"], "CASHEUR", "bank"],
  ["USDT:TRX", "card", ["CARDUSD", "USDT:ETH"], "USDT:TRX", "card"],
])("%s by %s, at a provider with %j, is asked for as %s by %s", (typed, pay, assets, asked, paidBy) => {
  const offered = [...assets, "BTC"].map((asset) => ({ asset }));
  expect(inTermsOf(offered, { from: typed, to: "BTC", pay })).toEqual({
    from: asked,
    to: "BTC",
    pay: paidBy,
  });
  expect(inTermsOf(offered, { from: "BTC", to: typed, pay })).toEqual({
    from: "BTC",
    to: asked,
    pay: paidBy,
  });
});

test("of two rails, each stays the one that was named", () => {
  const offered = ["CARDUAH", "SEPAEUR", "CARDEUR"].map((asset) => ({ asset }));
  const request = { from: "CARDUAH", to: "SEPAEUR", pay: "bank" };
  expect(inTermsOf(offered, request)).toMatchObject({ from: "CARDUAH", to: "SEPAEUR" });
});
