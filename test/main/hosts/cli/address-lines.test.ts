import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAddressLines } from "../../../../src/main/hosts/cli/address-lines.ts";

const BTC = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
const CARD = "4111 1111 1111 1111";
const LINES = [
  { asset: "BTC", address: BTC },
  { asset: "CARDUAH", address: CARD },
];

test.each([
  ["Windows line ends and empty rows", `\r\nBTC\t${BTC}\r\n\t\r\nCARDUAH\t${CARD}\r\n`],
  ["a title and a header", `Payouts, March\n\nAsset\tADDRESS\nBTC\t${BTC}\nCARDUAH\t${CARD}`],
  ["its columns in another order", `note\taddress\tasset\n\t${BTC}\tBTC\nx\t${CARD}\tCARDUAH`],
  ["semicolons and quotes", `sep=;\n"BTC";"${BTC}"\n"CARDUAH";"${CARD}"`],
  ["commas", `BTC,${BTC}\nCARDUAH, ${CARD}`],
  ["spaces for tabs", `BTC   ${BTC}\n CARDUAH ${CARD}`],
  ["a header in the middle", `BTC\t${BTC}\nasset\taddress\nCARDUAH\t${CARD}`],
])("a list with %s reads like a clean one", (_name, text) => {
  expect(parseAddressLines(text)).toEqual(LINES);
});

test("a line without an address is kept, to be reported", () => {
  expect(parseAddressLines("BTC\nETH\t")).toEqual([
    { asset: "BTC", address: null },
    { asset: "ETH", address: "" },
  ]);
});

test("every line comes back, in order and unchanged", () => {
  const line = fc.record({
    asset: fc.stringMatching(/^[A-Z]{3}(:[A-Z]{3})?$/),
    address: fc.stringMatching(/^\w[\w ,;:]{0,40}\w$/),
  });
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const text = lines.map(({ asset, address }) => `${asset}\t${address}`).join("\n");
      expect(parseAddressLines(text)).toEqual(lines);
    }),
  );
});
