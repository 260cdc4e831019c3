import { expect, test } from "vitest";
import { GROUP_DETAILS } from "../../../src/main/providers/bitpanda/endpoints/markets.ts";
import { historyPeriodSchema } from "../../../src/shared/back-office/markets.ts";
import { Decimal } from "../../../src/shared/money.ts";
import { HOUR_MS } from "../../../src/shared/time.ts";
import { backOfficeDesk } from "./desk.ts";

async function marketsDesk() {
  const desk = await backOfficeDesk();
  const catalogue = await desk.at("markets.catalogue");
  const { assets } = catalogue.read.value;
  const about = (what, symbol, input = {}) =>
    desk.at(`markets.${what}`, {
      id: assets.find((each) => each.symbol === symbol).id,
      currency: "EUR",
      ...input,
    });
  return { ...desk, catalogue, assets, about };
}

test("the catalogue is kept, and is shown with its age while the provider is away", async () => {
  const { at, catalogue, assets, clock, heard, line } = await marketsDesk();
  expect(assets[0]).toMatchObject({ symbol: "BTC", group: "Coin", tags: ["Payments"] });
  expect(assets.find(({ symbol }) => symbol === "XAU").marketCap).toBeNull();
  expect(assets.find(({ symbol }) => symbol === "USDT").dayChange).toBe("0");
  clock.advance(5 * HOUR_MS);
  heard.length = 0;
  expect(await at("markets.catalogue")).toEqual(catalogue);
  expect(heard).toEqual([]);

  line.carry = () => Promise.reject(new TypeError("fetch failed"));
  const offline = await at("markets.catalogue", { refresh: true });
  expect(offline.read).toEqual(catalogue.read);
  expect(offline.problem.code).toBe("provider_unavailable");
});

test("an asset of every group has its page, and each period a history that ends at today's price", async () => {
  const { at, assets, about, heard } = await marketsDesk();
  const without = [];
  for (const { id, group } of new Map(assets.map((each) => [each.group, each])).values()) {
    const { read } = await at("markets.details", { id, currency: "USD" });
    if (read.value.length === 0) without.push(group);
  }
  const asked = heard.flatMap(({ url }) => /asset-groups\/(\w+)/.exec(url)?.[1] ?? []);
  expect(asked.sort()).toEqual(Object.keys(GROUP_DETAILS).sort());
  expect(without).toEqual(["Leveraged token", "Security token", "Mutual fund", "Fiat earn"]);
  const { price } = (await about("asset", "SMPR")).read.value;
  const starts = [];
  for (const period of historyPeriodSchema.options) {
    const points = (await about("history", "SMPR", { period })).read.value;
    expect(points.at(-1).price).toBe(price);
    starts.push(points[0].at);
  }
  expect(starts).toEqual([...new Set(starts)].sort().reverse());
  const parts = (await about("allocations", "SMP5")).read.value;
  expect(Decimal.sum(...parts.map(({ percent }) => percent)).toFixed()).toBe("100");
  expect(await about("sustainability", "XAU")).toMatchObject({ read: { value: [] }, problem: null });
});

test("a reply of another shape fails its own panel, and is kept to be looked at", async () => {
  const { about, answer } = await marketsDesk();
  answer(/esg$/, () => ({ data: { score: "B+" } }));
  expect(await about("sustainability", "BTC")).toEqual({
    read: null,
    problem: { code: "bad_reply", message: "Bitpanda answered with none of the fields that Bureau expects." },
    rawReply: '{"data":{"score":"B+"}}',
  });
  expect((await about("information", "BTC")).read.value.description).toContain("Bitcoin");
});

test("rates keep every digit of the page's example, and an amount is checked before it is sent", async () => {
  const { about, answer, heard } = await marketsDesk();
  await about("swapRate", "BTC", { to: "EUR", amount: "0,5" });
  expect(heard.at(-1).url).toMatch(/source_asset_amount=0\.5$/);
  expect((await about("swapRate", "BTC", { to: "EUR", amount: "lots" })).problem.field).toBe("amount");
  answer(/exchange-rate/, () => ({ exchange_rate: "0.121234786512765" }));
  expect((await about("exchangeRate", "BTC", { to: "ETH" })).read.value).toBe("0.121234786512765");
});

test("only a customer with an account has a back office, and prices of their own", async () => {
  const { call, about, customerId } = await marketsDesk();
  const { id: stranger } = await call("customers.create", { kind: "person", name: "Sample Stranger" });
  expect(await call("backOffice.connections", { customerId })).toEqual({ connections: ["Bitpanda"] });
  expect(await call("backOffice.connections", { customerId: stranger })).toEqual({ connections: [] });
  const { buy, sell } = (await about("customerPrices", "BTC", { customerId })).read.value;
  expect(new Decimal(buy).gt(sell)).toBe(true);
  expect((await about("customerPrices", "BTC", { customerId: stranger })).problem.field).toBe("customerId");
});
