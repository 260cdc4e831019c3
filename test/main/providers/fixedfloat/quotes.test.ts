import { expect, test } from "vitest";
import { failureOf } from "../../../support/client.ts";
import {
  CCIES,
  isSigned,
  KEYS,
  ORDER_PRICE,
  PRICE_REQUEST,
  success,
} from "../../../support/fixedfloat-page.ts";
import { refusal } from "../../../support/refusal.ts";
import { HALF_A_BITCOIN, openDesk } from "./desk.ts";

test("the list of currencies is asked for with a signed empty object, and once", async () => {
  const { client, server } = await openDesk();
  const [assets] = await Promise.all([client.assets(), client.quote(HALF_A_BITCOIN)]);
  expect(assets[0]).toEqual({
    asset: "BTC",
    name: "Bitcoin",
    canSend: true,
    canReceive: true,
    memoName: null,
  });
  expect(assets.map(({ asset }) => asset)).toEqual(["BTC", "BNB", "USDT:TRX"]);
  expect(server.received("ccies")).toMatchObject([
    {
      method: "POST",
      path: "/api/v2/ccies",
      text: "{}",
      headers: { "content-type": "application/json; charset=UTF-8" },
    },
  ]);
  expect(server.requests.map(isSigned)).toEqual([true, true]);
});

test("a price is asked for as the page prints it", async () => {
  const { client, server } = await openDesk();
  await client.quote(HALF_A_BITCOIN);
  expect(server.lastBody("price")).toEqual(PRICE_REQUEST);
});

test("the page's price becomes an offer, with the limits of the side that was named", async () => {
  const { client, server } = await openDesk();
  const pair = { from: "BNB", to: "BTC" };
  expect(await client.quote({ ...pair, side: "send", amount: "0.040297", rate: "floating" })).toMatchObject({
    rate: "floating",
    send: { asset: "BNB", amount: "0.040297" },
    receive: { asset: "BTC", amount: "0.00055984" },
    limits: { asset: "BNB", minimum: "0.005053", maximum: "967.072057" },
    expiresAt: null,
  });
  const offer = await client.quote({ ...pair, side: "receive", amount: "0.00055984", rate: "fixed" });
  expect(offer.limits).toEqual({ asset: "BTC", minimum: "0.0000479", maximum: "14.04381911" });
  expect(server.lastBody("price")).toMatchObject({ fromCcy: "BSC", direction: "to", type: "fixed" });
});

test("amounts keep every digit both ways, also as JSON numbers", async () => {
  const data =
    '{"from":{"code":"BTC","amount":1e-7},"to":{"code":"USDTTRC","amount":1.234567890123456789012}}';
  const { client, server } = await openDesk({ price: { body: `{"code":"0","data":${data}}` } });
  const offer = await client.quote({ ...HALF_A_BITCOIN, amount: "0.123456789012345678" });
  expect(server.received("price")[0].text).toContain('"amount":0.123456789012345678,');
  expect([offer.send.amount, offer.receive.amount]).toEqual(["0.0000001", "1.234567890123456789012"]);
});

test("codes are told apart where coin and network are not enough", async () => {
  const entry = (code, coin, network) => ({ code, coin, network, recv: 1, send: 1, tag: "" });
  const ccies = [
    entry("WETHETH", "ETH", "ETH"),
    entry("ETH", "ETH", "ETH"),
    entry("USDT", "USDT", "ETH"),
    entry("ETHBASE", "ETH", "BASE"),
    entry("USDCeARBITRUM", "USDC", "ARBITRUM"),
    entry("USDCARBITRUM", "USDC", "ARBITRUM"),
    entry("OLDETH2", "ETH", "ETH"),
    entry("", "", ""),
  ];
  const { client, server } = await openDesk({ ccies: success(ccies) });
  expect((await client.assets()).map(({ asset }) => asset)).toEqual([
    "WETH:ETH",
    "ETH",
    "USDT:ETH",
    "ETH:BASE",
    "USDCE:ARBITRUM",
    "USDC:ARBITRUM",
    "OLDETH2:ETH",
  ]);
  await failureOf(client.quote({ ...HALF_A_BITCOIN, from: "ETH", to: "USDT:ETH" }));
  expect(server.lastBody("price")).toMatchObject({ fromCcy: "ETH", toCcy: "USDT" });
});

test("what the list rules out is declined without asking for a price", async () => {
  const [bitcoin, bnb, tether] = CCIES;
  const ccies = success([bitcoin, { ...bnb, recv: 0 }, { ...tether, send: "0" }]);
  const { client, server } = await openDesk({ ccies });
  const quote = (from, to) => client.quote({ ...HALF_A_BITCOIN, from, to });
  await expect(quote("BTC", "CARDUAH")).rejects.toThrow(refusal("pair_not_supported", /BTC for UAH by Card/));
  await expect(quote("BNB", "BTC")).rejects.toThrow(refusal("pair_not_supported", /not taking BNB/));
  await expect(quote("BTC", "USDT:TRX")).rejects.toThrow(
    refusal("pair_not_supported", /not paying out USDT/),
  );
  expect(server.received("price")).toEqual([]);
});

test.each([
  [["LIMIT_MIN"], "send", "below_minimum", /which is 0.0005 BTC\./],
  [["LIMIT_MAX"], "receive", "above_maximum", /300000 USDT, or 14 BTC/],
  [["LIMIT_MIN", "MAINTENANCE_TO"], "send", "provider_refused", /USDT on Tron is under maintenance/],
  [["OFFLINE_FROM"], "send", "provider_refused", /BTC is not available/],
  [["RESERVE_TO"], "send", "provider_refused", /too little USDT/],
  [["NEW_REASON"], "send", "provider_refused", /NEW_REASON/],
])("a price with code 0 and the errors %j is a refusal", async (errors, side, code, words) => {
  const { client } = await openDesk({ price: success({ ...ORDER_PRICE, errors }) });
  await expect(client.quote({ ...HALF_A_BITCOIN, side })).rejects.toThrow(refusal(code, words));
});

test.each([
  ["another pair", { code: "USDT" }],
  ["a zero", { amount: "0" }],
  ["a negative amount", { amount: "-5" }],
  ["an absurd amount", { amount: "1e999999" }],
])("a price with %s is no offer", async (_, change) => {
  const { client } = await openDesk({
    price: success({ ...ORDER_PRICE, to: { ...ORDER_PRICE.to, ...change } }),
  });
  await expect(client.quote(HALF_A_BITCOIN)).rejects.toThrow(refusal("bad_reply"));
});

const AFFTAX_TABLE = {
  fixed: "1.0 0.4, 1.1 0.5, 1.2 0.6, 1.4 0.7, 1.6 0.8, 1.8 0.9, 2.0 1.0, 2.1 1.1, 2.2 1.2",
  floating: "0.5 0.2, 0.55 0.25, 0.6 0.3, 0.7 0.35, 0.8 0.4, 0.9 0.45, 1.0 0.5, 1.05 0.55, 1.1 0.6",
};
const AFFTAX_ROWS = Object.entries(AFFTAX_TABLE).flatMap(([rate, rows]) =>
  rows.split(", ").map((row) => [rate, ...row.split(" ").map(Number)]),
);

test.each(AFFTAX_ROWS)(
  "a %s rate costs %d in the hundred with an afftax of %d",
  async (rate, total, afftax) => {
    const price = success({ ...ORDER_PRICE, from: { code: "BTC", amount: "100" } });
    const { client, server } = await openDesk({ price }, { refcode: "desk", afftax, affbase: "0.4" });
    const [provider, desk] = (await client.quote({ ...HALF_A_BITCOIN, rate })).fees;
    expect(desk).toMatchObject({ kind: "desk", amount: String(afftax) });
    expect(Number(provider.amount)).toBeCloseTo(total - afftax, 9);
    expect(server.lastBody("price")).toMatchObject({ refcode: "desk", afftax });
  },
);

test("a fee that cannot be known exactly says so", async () => {
  const { client } = await openDesk({}, { refcode: "desk", afftax: "0.2" });
  const [provider] = (await client.quote(HALF_A_BITCOIN)).fees;
  expect(provider).toMatchObject({
    amount: "0.0025",
    label: "Published fee of up to 0.5 %, built into the rate",
  });
});

test("the check proves the keys, and tells how far the clock is off", async () => {
  const date = new Date(1676458603_000 + 3 * 3_600_000).toUTCString();
  const { client } = await openDesk({ ccies: { ...success(CCIES), headers: { date } } });
  expect(await client.check()).toMatchObject([
    { name: "Keys and signature", outcome: "passed" },
    { name: "Clock", outcome: "warning", message: expect.stringMatching(/3 hours behind/) },
  ]);
});

test("the check explains a wrong secret, and does not take a cached list for proof", async () => {
  const { client } = await openDesk({}, { apiSecret: "another-secret" });
  const [keys] = await client.check();
  expect(keys).toMatchObject({
    outcome: "failed",
    message: expect.stringMatching(/API key and secret.*clock/),
  });

  const desk = await openDesk();
  await desk.client.assets();
  desk.server.script.ccies = { status: 403, body: "<html>Forbidden</html>" };
  expect((await desk.client.check())[0].message).toBe("Sample answered with a web page (HTTP 403).");
});

test("a provider's error is quoted short, on one line and without secrets", async () => {
  const msg = `Bad\u001b[2J\n\u202eamount for ${KEYS.apiSecret} ${"x".repeat(5000)}`;
  const { client } = await openDesk({ price: { body: { code: 301, msg } } });
  const { code, message } = await failureOf(client.quote(HALF_A_BITCOIN));
  expect(code).toBe("provider_refused");
  expect(message).toMatch(/^Sample refused: "Bad \[2J amount for \[redacted\] x{100,200}…" \(code 301\)\.$/);
});
