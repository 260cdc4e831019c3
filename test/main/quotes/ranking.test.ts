import fc from "fast-check";
import { expect, test } from "vitest";
import { rankQuotes } from "../../../src/main/quotes/ranking.ts";
import { Decimal } from "../../../src/shared/money.ts";

const quote = (connection, send, receive) => ({
  connection,
  send: { asset: "BTC", amount: send },
  receive: { asset: "USDT:TRX", amount: receive },
});
const amount = fc.bigInt({ min: 1n, max: 10n ** 24n }).map((units) => new Decimal(`${units}e-18`).toFixed());
const anyQuotes = fc
  .array(fc.tuple(amount, amount), { minLength: 1, maxLength: 8 })
  .map((pairs) => pairs.map(([send, receive], index) => quote(`c${index}`, send, receive)));

test("no quote stands above one that gives more for the money, in whatever order they arrived", () => {
  fc.assert(
    fc.property(anyQuotes, (quotes) => {
      const ranked = rankQuotes(quotes, "send");
      expect(rankQuotes(quotes.toReversed(), "send")).toEqual(ranked);
      for (const [index, lower] of ranked.slice(1).entries()) {
        const upper = ranked[index];
        const upperGives = new Decimal(upper.receive.amount).times(lower.send.amount);
        expect(upperGives.gte(new Decimal(lower.receive.amount).times(upper.send.amount))).toBe(true);
      }
    }),
  );
});

test("a larger payout that costs still more is not the better quote", () => {
  const ranked = rankQuotes([quote("large", "1.1", "105"), quote("small", "1", "100")], "send");
  expect(ranked.map(({ connection }) => connection)).toEqual(["small", "large"]);
});

test("the shortfall is what less arrives, or what more leaves", () => {
  const [, bySend] = rankQuotes([quote("a", "1", "100"), quote("b", "1", "98")], "send");
  expect(bySend.behindBest).toEqual({ percent: "2", shortfall: { asset: "USDT:TRX", amount: "2" } });
  const [, byReceive] = rankQuotes([quote("a", "1", "100"), quote("b", "1.25", "100")], "receive");
  expect(byReceive.behindBest).toEqual({ percent: "20", shortfall: { asset: "BTC", amount: "0.25" } });
});

test("only a quote far ahead of all the others is flagged", () => {
  const leads = (...payouts) =>
    rankQuotes(
      payouts.map((payout) => quote(payout, "1", payout)),
      "send",
    ).map(({ farAheadPercent }) => farAheadPercent);
  expect(leads("120", "100", "99")).toEqual(["20", null, null]);
  expect(leads("120", "119", "99")).toEqual([null, null, null]);
  expect(leads("120")).toEqual([null]);
});
