import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonNumber, readJsonObject, salvageValue, writeJson } from "../../../src/main/providers/json.ts";
import {
  amountField,
  countField,
  epochMsField,
  flagField,
  listField,
  partField,
  readAmount,
  textField,
} from "../../../src/main/providers/reply-fields.ts";
import { amountSchema, Decimal, toAmount } from "../../../src/shared/money.ts";
import { toInstant } from "../../../src/shared/time.ts";

const amounts = fc
  .tuple(fc.bigInt(1n, 10n ** 30n), fc.nat(24))
  .map(([units, places]) => toAmount(`${units}e-${places}`));

test("an amount comes back digit for digit as a number, a string or an exponent", () => {
  fc.assert(
    fc.property(amounts, (amount) => {
      const written = writeJson({ value: jsonNumber(amount) });
      for (const text of [
        written,
        `{"value":"${amount}"}`,
        `{"value":${new Decimal(amount).toExponential()}}`,
      ]) {
        expect(readAmount(readJsonObject(text).value)).toBe(amount);
      }
    }),
  );
});

test.each([
  "",
  " ",
  "0",
  "0.000",
  "-1",
  "1e999999",
  "1e-999999",
  "1e99",
  "0x10",
  "NaN",
  "Infinity",
  "1,5",
  "9".repeat(500),
])("%j is no amount", (text) => expect(readAmount(text)).toBeNull());

test("no JSON value breaks a reply's schema or yields a malformed amount or time", () => {
  const schema = partField({
    amount: amountField,
    count: countField,
    at: epochMsField,
    flag: flagField,
    list: listField(partField({ text: textField })),
  });
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const reply = JSON.stringify({ amount: value, count: value, at: value, flag: value, list: value });
      const { amount, at } = schema.parse(readJsonObject(reply));
      expect(amountSchema.nullable().safeParse(amount).success).toBe(true);
      expect(toInstant(at ?? 0)).toMatch(/^\d{4}-/);
    }),
  );
});

test.each(["", "[]", "null", "1", '{"a":', '{"id":"a","id":"b"}', "[".repeat(100_000)])(
  "what is not one JSON object is refused (%#)",
  (text) => {
    expect(readJsonObject(text)).toBeNull();
  },
);

test("a value is salvaged whole or not at all", () => {
  const text = '{"id": "TESTID", "number": 1234}';
  for (let length = 0; length <= text.length; length++) {
    expect([null, "TESTID"]).toContain(salvageValue(text.slice(0, length), "id"));
    expect([null, "1234"]).toContain(salvageValue(text.slice(0, length), "number"));
  }
  expect([salvageValue(text, "id"), salvageValue(text, "number")]).toEqual(["TESTID", "1234"]);
});
