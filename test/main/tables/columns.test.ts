import fc from "fast-check";
import { expect, test } from "vitest";
import { dateColumn } from "../../../src/main/tables/dates.ts";
import { decimalColumn, readIdentifier, readPercent } from "../../../src/main/tables/decimals.ts";
import { formatAmount, toAmount } from "../../../src/shared/money.ts";
import { refusal } from "../../support/refusal.ts";

const cell = (text, kind = "text", row = 2) => ({ kind, text, raw: text, row, column: "X" });

function readAll(column, method, texts) {
  const cells = texts.map((text, index) => cell(text, "text", index + 2));
  for (const each of cells) column.observe(each);
  return cells.map((each) => column[method](each));
}
const decimals = (texts, options = {}) => readAll(decimalColumn(options), "read", texts);
const days = (texts, options = {}) => readAll(dateColumn(options), "day", texts);

test("one clear number settles the decimal mark of its column", () => {
  expect(decimals(["1,234", "0,5", ""])).toEqual(["1.234", "0.5", null]);
  expect(decimals(["1,234", "0.5"])).toEqual(["1234", "0.5"]);
  expect(decimals(["1.234", "1 000,25", "−2", "1,5E-08"])).toEqual(["1234", "1000.25", "-2", "0.000000015"]);
  expect(decimals(["1.234"], { assume: "." })).toEqual(["1.234"]);
});

test("a number that stays ambiguous is named with its row and column", () => {
  expect(() => decimals(["7", "1,234"])).toThrow(
    refusal("invalid_input", /Row 3, column "X".*1234 or 1.234/),
  );
  expect(() => decimals(["0,5", "0.5", "1.234"], { assume: "." })).toThrow(/both spellings/);
});

test.each(["abc", "1,2,3", "-", ".", "1.2E+17", "0x10"])("%s is not taken for a number", (text) => {
  expect(() => decimals([text])).toThrow(refusal("invalid_input", /Row 2/));
});

test("every digit of an amount survives either spelling", () => {
  const amount = fc.stringMatching(/^\d{1,20}\.\d{1,18}$/).map((text) => toAmount(text));
  fc.assert(
    fc.property(fc.array(amount), fc.boolean(), (some, hasComma) => {
      const amounts = [...some, "0.5"];
      const swap = (text) => (hasComma ? text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : text);
      expect(decimals(amounts.map(formatAmount).map(swap))).toEqual(amounts);
    }),
  );
});

test("a workbook's number keeps its digits, but not the noise of binary fractions", () => {
  const read = (text) => decimalColumn().read(cell(text, "number"));
  expect(read("0.10000000000000001")).toBe("0.1");
  expect(read("0.100000000000000001")).toBe("0.100000000000000001");
});

test("a percentage is read as it is typed or formatted", () => {
  const typed = ["25%", "25,5", "33,333 %", "12.50", "5.1E+01", "５１％"].map((text) =>
    readPercent(cell(text)),
  );
  expect(typed).toEqual(["25", "25.5", "33.333", "12.5", "51", "51"]);
  expect(readPercent(cell("0.33329999999999999", "percent"))).toBe("33.33");
  expect(() => readPercent(cell("2026-05-25", "date"))).toThrow(/turned it into a date/);
});

test("an id that a spreadsheet has shortened is refused", () => {
  expect(readIdentifier(cell("120000000000000001"))).toBe("120000000000000001");
  expect(() => readIdentifier(cell("1,2E+17"))).toThrow(/digits are lost/);
  expect(() => readIdentifier(cell("120000000000000000", "number"))).toThrow(/digits are lost/);
});

test("one clear date settles the order of its column", () => {
  expect(days(["03/04/2026", "25/04/2026"])[0]).toBe("2026-04-03");
  expect(days(["03/04/2026", "4/25/2026"])[0]).toBe("2026-03-04");
  expect(() => days(["04/04/2026", "03/04/2026"])).toThrow(/Row 3, column "X".*2026-04-03 or 2026-03-04/);
  expect(() => days(["25/04/2026", "04/25/2026", "03/04/2026"])).toThrow(/both orders/);
});

test.each([
  "2026-03-04",
  "2026/3/4",
  "20260304",
  "04.03.2026",
  "4-Mar-26",
  "March 4th, 2026",
  "4. März 2026",
  "Wed, 04 Mar 2026 10:00:00 GMT",
])("%s is the fourth of March", (text) => expect(days([text], { latestYear: 2026 })).toEqual(["2026-03-04"]));

test.each(["2026-02-30", "31/04/2026", "46115", "2026-01-01 25:00", "soon", "13/04/26"])(
  "%s is refused",
  (text) => {
    expect(() => days([text])).toThrow(refusal("invalid_input", /Row 2/));
  },
);

test("a time keeps its zone, and is in UTC without one", () => {
  const texts = ["2026-04-03T01:02:03.456+02:00", "4/23/2026 12:05 AM", "4/23/2026 1:05:09 pm"];
  expect(readAll(dateColumn(), "instant", texts)).toEqual([
    "2026-04-02T23:02:03.456Z",
    "2026-04-23T00:05:00.000Z",
    "2026-04-23T13:05:09.000Z",
  ]);
});
