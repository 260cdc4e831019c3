import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonNumber, readJsonObject, writeJson } from "../../../../src/main/providers/json.ts";
import {
  isSigned,
  sign,
  signableAmount,
  signedText,
} from "../../../../src/main/providers/trustee/signature.ts";
import { Decimal, toAmount } from "../../../../src/shared/money.ts";
import { referencePath, skipWithoutReference } from "../../../support/reference.ts";
import { KEYS, signatureOf } from "../../../support/trustee-page.ts";

test("the page's worked string is the legacy form", () => {
  const body = readJsonObject('{"from":"ETH","to":"CARDUAH","fromAmount":0.1,"extraToFee":0.005}');
  expect(signedText(body, "1623850218201", "legacy")).toBe("0.005eth0.1carduah1623850218201");
});

test("both forms give the text and signature of every reference vector", (context) => {
  skipWithoutReference(context);
  const { secret, vectors } = JSON.parse(
    readFileSync(referencePath("providers/trustee-signatures.json"), "utf8"),
  );
  expect(vectors.length).toBeGreaterThan(0);
  for (const vector of vectors) {
    for (const signing of ["current", "legacy"]) {
      const text = signedText(readJsonObject(vector.json), vector.timestamp, signing);
      expect({ text, signature: sign(text, secret) }, vector.what).toEqual(vector[signing]);
    }
  }
});

test("any amount is sent as the number that is signed, rounded the safe way and by next to nothing", () => {
  const amounts = fc.bigInt(1n, 10n ** 30n).map((units) => toAmount(`${units}e-18`));
  fc.assert(
    fc.property(amounts, fc.constantFrom("down", "up"), (amount, direction) => {
      const sent = signableAmount(amount, direction);
      const body = { fromAmount: jsonNumber(sent) };
      const asTheExchangerReads = JSON.parse(writeJson(body));
      expect(toAmount(String(asTheExchangerReads.fromAmount))).toBe(sent);
      expect(sign(signedText(body, "1", "current"), KEYS.secret)).toBe(signatureOf(asTheExchangerReads, "1"));
      const drift = new Decimal(sent)
        .minus(amount)
        .div(amount)
        .times(direction === "up" ? 1 : -1);
      expect(drift.gte(0) && drift.lt("1e-14")).toBe(true);
    }),
  );
});

test("an amount that a double holds is not rounded", () => {
  expect(signableAmount("16.696118100522533", "down")).toBe("16.696118100522533");
});

test("a reply with a long number is believed whether it was signed rounded or whole, and no other", () => {
  const body = readJsonObject('{"toAmount":0.123456789012345678900}');
  const holds = (numeral) => {
    const signature = sign(`toamount${numeral}timestamp1`, KEYS.secret);
    return isSigned(
      body,
      new Headers({ "trustee-timestamp": "1", "trustee-signature": signature }),
      KEYS.secret,
      "current",
    );
  };
  expect(["0.12345678901234568", "0.1234567890123456789", "0.123456789"].map(holds)).toEqual([
    true,
    true,
    false,
  ]);
});
