import fc from "fast-check";
import { expect, test } from "vitest";
import { assetFacts, describeAsset, explorerUrl, parseAsset, toAsset } from "../../src/shared/assets.ts";
import { NETWORK_ALIASES, NETWORKS } from "../../src/shared/networks.ts";
import { refusal } from "../support/refusal.ts";

test.each([
  [" btc ", "BTC", "BTC", "crypto", 8],
  ["BTC:BTC", "BTC", "BTC", "crypto", 8],
  ["btc:ln", "BTC:LN", "BTC on Lightning", "crypto", 8],
  ["usdt:trc20", "USDT:TRX", "USDT on Tron", "crypto", 6],
  ["USDT:BEP20", "USDT:BSC", "USDT on BNB Smart Chain", "crypto", 18],
  ["BNB:BSC", "BNB", "BNB", "crypto", 18],
  ["eur", "EUR", "EUR", "fiat", 2],
  ["carduah", "CARDUAH", "UAH by Card", "card", 2],
  ["SEPAEUR", "SEPAEUR", "EUR by SEPA", "rail", 2],
])("%j is the asset %s", (typed, asset, words, kind, decimals) => {
  expect(parseAsset(typed)).toBe(asset);
  expect(describeAsset(asset)).toBe(words);
  expect(assetFacts(asset)).toMatchObject({ kind, decimals });
});

test.each([
  ["usdt", /several networks/],
  ["USDT:USDT", /several networks/],
  ["", /not an asset/],
  ["BTC:", /not an asset/],
  ["A:B:C", /not an asset/],
])("%j is refused with its cause", (typed, cause) => {
  expect(() => parseAsset(typed)).toThrow(refusal("invalid_asset", cause));
});

test("an asset has one spelling, and never loses its network", () => {
  const networks = [...Object.keys(NETWORKS), ...Object.keys(NETWORK_ALIASES)];
  const tickers = ["USDT", ...Object.values(NETWORKS).map(({ coin }) => coin)];
  fc.assert(
    fc.property(fc.constantFrom(...tickers), fc.constantFrom(...networks), (coin, network) => {
      for (const ticker of [coin, network]) {
        const asset = toAsset(ticker.toLowerCase(), network);
        expect(parseAsset(asset)).toBe(asset);
        expect(assetFacts(asset)).toMatchObject({
          unit: ticker,
          networkCode: NETWORK_ALIASES[network] ?? network,
        });
      }
    }),
  );
});

test("a provider's transaction hash cannot lead a link elsewhere", () => {
  expect(explorerUrl("USDT:ETH", "../x?y")).toBe("https://etherscan.io/tx/..%2Fx%3Fy");
  expect(explorerUrl("CARDUAH", "abc")).toBeNull();
});
