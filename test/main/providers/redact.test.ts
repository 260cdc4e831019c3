import fc from "fast-check";
import { expect, test } from "vitest";
import { redact, redactedExcerpt } from "../../../src/main/providers/redact.ts";

test("a secret is removed as it is, inside JSON and inside a URL", () => {
  fc.assert(
    fc.property(fc.string(), (middle) => {
      const secret = `Zq${middle}7Xw`;
      const inJson = JSON.stringify(secret);
      const text = `${secret} ${inJson} ${inJson.replaceAll("/", "\\/")} ${encodeURIComponent(secret)}`;
      expect(redact(text, [secret])).toBe('[redacted] "[redacted]" "[redacted]" [redacted]');
    }),
  );
});

test.each([
  ['{"id":"A1","token":"abc\\"def"}', '{"id":"A1","token":"[redacted]"}'],
  ['{"access_token" : "abc", "apiKey":12345}', '{"access_token" : "[redacted]", "apiKey":"[redacted]"}'],
  ['{"id":"A1","Password":"cut off he', '{"id":"A1","Password":"[redacted]"'],
  ['{"download_url":"https://files.invalid/a?sig=abc"}', '{"download_url":"[redacted]"}'],
  ['{"secret":"cut in an escape\\', '{"secret":"[redacted]"'],
  ['{"body":"{\\"token\\":\\"abc\\"}"}', '{"body":"{\\"token\\":\\"[redacted]\\"}"}'],
  ["GET /order?id=A1&token=abc&x=1", "GET /order?id=A1&token=[redacted]&x=1"],
  ["to 4111111111111111.", "to •••• 1111."],
  ["to 5555 5555 5555 4444 or 3782-822463-10005", "to •••• 4444 or •••• 0005"],
])("%s is kept as %s", (text, kept) => {
  expect(redact(text, [])).toBe(kept);
});

test("amounts, times, hashes and blanks stay as they came", () => {
  const text =
    '{"amount":0.4111111111111111,"at":1766329844008,"tx":"ab4111111111111111","token":"","n":4111111111111112}';
  expect(redact(text, ["", "a"])).toBe(text);
});

test("a reply that ends inside a secret does not show its start", () => {
  expect(redact("bad key sample-secr", ["sample-secret-1"])).toBe("bad key [redacted]");
  expect(redactedExcerpt("card 4111111111111111", [], 18)).toBe("card •••• 1111");
});

test.each(['"', "\\", "4", "4111 ", '"token', '"token":"', " a", "\\n"])(
  "two megabytes of %j are got through",
  (unit) => {
    const bulk = unit.repeat(2 ** 21 / unit.length);
    expect(redact(`sample-secret ${bulk}`, ["sample-secret"]).slice(0, 10)).toBe("[redacted]");
    expect(redact(`{"token":"x${bulk}`, []).slice(0, 21)).toBe('{"token":"[redacted]"');
  },
);
