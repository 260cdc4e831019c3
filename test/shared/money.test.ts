import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Decimal,
  describeMoney,
  formatAmount,
  parseAmount,
  parsePrice,
  toAmount,
} from "../../src/shared/money.ts";
import { refusal } from "../support/refusal.ts";

const units = fc.bigInt(1n, 10n ** 30n);
const fromUnits = (count) => toAmount(`${count}e-18`);

test.each([
  ["0,024", "0.024"],
  ["1 234,50", "1234.5"],
  ["1\u202f234,50", "1234.5"],
  ["1'234.50", "1234.5"],
  ["1.234,50", "1234.5"],
  ["1,234,567", "1234567"],
  ["1.234", "1.234"],
  ["1234,567", "1234.567"],
  [" .5 ", "0.5"],
  ["0.100000000000", "0.1"],
])("%s is read as %s", (typed, amount) => {
  expect(parseAmount(typed, "BTC")).toBe(amount);
});

test.each([
  ["12,000", "EUR", /ambiguous.*12000 or 12\. /],
  ["1,234", "BTC", /ambiguous.*1234 or 1\.234/],
  ["0,00", "BTC", /more than zero/],
  ["−1", "BTC", /negative/],
  ["", "BTC", /Enter an amount/],
  [".", "BTC", /not an amount/],
  ["1e3", "BTC", /not an amount/],
  ["12 34", "BTC", /not an amount/],
  ["1\t234", "BTC", /not an amount/],
  ["1\n234", "BTC", /not an amount/],
  ["0.000000001", "BTC", /8 decimal places/],
  ["1.0000001", "USDT:TRX", /6 decimal places/],
  ["1.5", "JPY", /0 decimal places/],
  ["9".repeat(65), "BTC", /at most 64/],
])("%j of %s is refused with its cause", (typed, asset, cause) => {
  expect(() => parseAmount(typed, asset)).toThrow(refusal("invalid_amount", cause));
});

test("an amount as Bureau shows it can be typed back, in either convention, or is called ambiguous", () => {
  const amounts = fc.oneof(units.map(fromUnits), fc.integer({ min: 1, max: 2_000_000 }).map(String));
  fc.assert(
    fc.property(amounts, fc.constantFrom(",.", " ,", " .", "'."), (amount, [group, point]) => {
      const typed = formatAmount(amount).replace(/[,.]/g, (mark) => (mark === "," ? group : point));
      if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) expect(() => parseAmount(typed, "ETH")).toThrow(/ambiguous/);
      else expect(parseAmount(typed, "ETH")).toBe(amount);
    }),
  );
});

test("whatever is typed is refused, or gives a positive amount with the same digits", () => {
  const significant = (text) => text.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9., '-]{0,9}$/), (typed) => {
      let amount;
      try {
        amount = parseAmount(typed, "ETH");
      } catch (error) {
        expect(error.code).toBe("invalid_amount");
        return;
      }
      expect([new Decimal(amount).gt(0), significant(amount)]).toEqual([true, significant(typed)]);
    }),
  );
});

test("sums and products agree with integer arithmetic to the last digit", () => {
  fc.assert(
    fc.property(units, units, (a, b) => {
      const first = new Decimal(fromUnits(a));
      expect(toAmount(first.plus(fromUnits(b)).times("1e18"))).toBe(String(a + b));
      expect(toAmount(first.times(fromUnits(b)).times("1e36"))).toBe(String(a * b));
    }),
  );
});

test("an amount is written plainly, and a division by zero is not one", () => {
  expect(["1e-8", "1.500", "-0"].map(toAmount)).toEqual(["0.00000001", "1.5", "0"]);
  expect(formatAmount("-123456.12345")).toBe("-123,456.12345");
  expect(describeMoney({ asset: "CARDUAH", amount: "1234.5" })).toBe("1234.5 UAH");
  expect(() => toAmount(new Decimal(1).div(0))).toThrow(/Infinity/);
});

test("a price may be finer than cents, and one that is too fine is not blamed on a coin", () => {
  expect(parsePrice("0,000012", "price")).toBe("0.000012");
  expect(() => parsePrice("0.123456789", "price", 8)).toThrow(/a price has 8 decimal places/);
});
