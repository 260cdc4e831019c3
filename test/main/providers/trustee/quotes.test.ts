import { expect, test } from "vitest";
import { failureOf, placeOffer } from "../../../support/client.ts";
import { manualClock } from "../../../support/clock.ts";
import { refusal } from "../../../support/refusal.ts";
import {
  BTC_TO_ETH,
  ESTIMATE,
  ESTIMATE_REQUEST,
  feed,
  PAYOUT_ADDRESS,
  RUB_TO_BTC,
  signed,
  WORKED_ESTIMATE,
} from "../../../support/trustee-page.ts";
import { openDesk, SOME_BITCOIN } from "./desk.ts";

const FIXED = { ...SOME_BITCOIN, rate: "fixed" };
const feeLines = ({ fees }) => fees.map(({ kind, amount, asset }) => `${kind} ${amount} ${asset}`);

test("an estimate is asked for and read as the page prints it, 28 minutes late", async () => {
  const estimate = signed(ESTIMATE, { timestamp: 1624450908003 });
  const { client, server } = await openDesk(
    { estimate },
    { extraFromFee: 0.002 },
    manualClock(1624449249310),
  );
  const offer = await client.quote(SOME_BITCOIN);
  expect(server.lastBody("estimate")).toEqual(ESTIMATE_REQUEST);
  expect(server.received("estimate")[0].headers["trustee-timestamp"]).toBe("1624449249310");
  expect(offer).toMatchObject({
    rate: "floating",
    send: { asset: "BTC", amount: "0.001" },
    receive: { asset: "ETH", amount: "0.013062" },
    limits: { asset: "BTC", minimum: "0.0005", maximum: "2" },
    expiresAt: null,
  });
  expect(feeLines(offer)).toEqual(["provider 0.0036 ETH", "desk 0.000002 BTC"]);
});

test("6500 RUB brings 0.001579 BTC, with no fee taken off twice", async () => {
  const { client, server } = await openDesk({}, { extraFromFee: "0.005" });
  const offer = await client.quote({ ...SOME_BITCOIN, from: "CARDRUB", to: "BTC", amount: "6500" });
  expect(server.lastBody("estimate")).toEqual({
    from: "CARDRUB",
    to: "BTC",
    fromAmount: 6500,
    extraFromFee: 0.005,
  });
  expect([offer.send.amount, offer.receive.amount]).toEqual(["6500", "0.001579"]);
  expect(feeLines(offer)).toEqual([
    "provider 65 CARDRUB",
    "provider 0.0005 BTC",
    "desk 32.17 CARDRUB",
    "revenue_share 32.5 CARDRUB",
  ]);
});

test("codes and networks go back as the feed spelled them", async () => {
  const rates = feed(
    ...["ETH", "TRX"].map((tonetwork) => ({ from: "usdcErc20", to: "USDT", tonetwork, in: 1, out: 1 })),
  );
  const estimate = signed({
    ...ESTIMATE,
    from: "usdcErc20",
    fromNetwork: "ETH",
    to: "USDT",
    toNetwork: "TRX",
  });
  const { client, server } = await openDesk({ rates, estimate });
  await client.quote({ ...SOME_BITCOIN, from: "USDC:ETH", to: "USDT:TRX", side: "receive", amount: "50" });
  expect(server.lastBody("estimate")).toEqual({
    from: "usdcErc20",
    to: "USDT",
    toNetwork: "TRX",
    toAmount: 50,
  });
});

test.each([
  ["send", "0.123456789012345678", '"fromAmount":0.123456789012345}'],
  ["receive", "0.123456789012345678", '"toAmount":0.123456789012346}'],
  ["receive", "0.0000001", '"toAmount":0.0000001}'],
])("asking to %s %s sends %s, under a signature that holds", async (side, amount, sent) => {
  const { client, server } = await openDesk();
  await client.quote({ ...SOME_BITCOIN, side, amount });
  expect(server.received("estimate")[0].text).toContain(sent);
});

test("a reply's amounts keep every digit", async () => {
  const estimate = signed('{"from":"BTC","to":"ETH","fromAmount":1e-7,"toAmount":0.123456789012345678}');
  const { client } = await openDesk({ estimate });
  expect(await client.quote(SOME_BITCOIN)).toMatchObject({
    send: { amount: "0.0000001" },
    receive: { amount: "0.123456789012345678" },
  });
});

test("what the feed rules out is declined without an estimate", async () => {
  const bands = [BTC_TO_ETH, { ...BTC_TO_ETH, minamount: "3", maxamount: "5" }];
  const { client, server } = await openDesk({
    rates: feed(...bands.map((band) => ({ ...band, ratetype: "FLOATING" }))),
  });
  const quote = (changes) => client.quote({ ...SOME_BITCOIN, ...changes });
  await expect(quote({ from: "ETH", to: "BTC" })).rejects.toThrow(refusal("pair_not_supported"));
  await expect(quote({ amount: "0.0004" })).rejects.toThrow(refusal("below_minimum", /0.0005 BTC/));
  await expect(quote({ amount: "2.5" })).rejects.toThrow(refusal("below_minimum", /3 BTC/));
  await expect(quote({ amount: "5.1" })).rejects.toThrow(refusal("above_maximum", /5 BTC/));
  await expect(quote({ rate: "fixed" })).rejects.toThrow(refusal("rate_not_offered", /floating rate only/));
  expect(server.received("estimate")).toEqual([]);
  expect((await quote({ amount: "5" })).limits.minimum).toBe("3");
});

test.each([
  ["send", { minAmount: 0.01 }, "below_minimum", /0.01 BTC/],
  ["receive", { maxAmount: 0.0001 }, "above_maximum", /0.0001 ETH/],
  ["send", { minAmount: 0.0001, maxAmount: 0.0002 }, "above_maximum", /0.0002 BTC/],
  ["send", {}, "provider_refused", /"Out of limits"/],
])("the exchanger's own limit is told in the asset to %s: %j", async (side, limit, code, words) => {
  const estimate = {
    status: 400,
    body: { errorCode: "EXCEEDING_LIMITS", message: "Out of limits", ...limit },
  };
  const { client } = await openDesk({ estimate });
  await expect(client.quote({ ...SOME_BITCOIN, side })).rejects.toThrow(refusal(code, words));
});

test.each([
  { to: "LTC" },
  { toNetwork: "BSC" },
  { toAmount: 0 },
  { fromAmount: -1 },
  { toAmount: "1e999999" },
])("an estimate with %j is no offer", async (changes) => {
  const { client } = await openDesk({ estimate: signed({ ...ESTIMATE, ...changes }) });
  await expect(client.quote(SOME_BITCOIN)).rejects.toThrow(refusal("bad_reply"));
});

test.each([1624450968000, 1624450968])(
  "a fixed rate that ends at %d lasts a minute on a clock that is years off",
  async (end) => {
    const fixed = { ...ESTIMATE, rateType: "FIXED", rateId: "Rate-1", rateIdExpirationTimestamp: end };
    const { client, server } = await openDesk(
      { estimate: signed(fixed, { timestamp: 1624450908000 }) },
      {},
      manualClock(),
    );
    const offer = await client.quote(FIXED);
    expect(offer).toMatchObject({ rate: "fixed", expiresAt: "2026-01-01T00:01:00.000Z" });
    await placeOffer(client, offer, PAYOUT_ADDRESS);
    expect(server.lastBody("estimate").rateType).toBe("FIXED");
    expect(server.lastBody("create")).toMatchObject({ rateType: "FIXED", rateId: "Rate-1" });
  },
);

test("a floating estimate never passes for a fixed one", async () => {
  const { client, server } = await openDesk();
  await expect(client.quote(FIXED)).rejects.toThrow(refusal("rate_not_offered"));
  server.script.estimate = signed({ ...ESTIMATE, rateType: "FIXED" });
  await expect(client.quote(FIXED)).rejects.toThrow(refusal("bad_reply", /no id/));
});

test("a refused signature names the clock, and how far it is off", async () => {
  const clock = manualClock();
  const estimate = signed(ESTIMATE, { secret: "another", timestamp: clock.nowMs() - 2 * 3_600_000 });
  const { client } = await openDesk({ estimate }, {}, clock);
  const error = await failureOf(client.quote(SOME_BITCOIN));
  expect(error).toEqual(
    refusal("unauthorized", /clock is 2 hours ahead of the provider's, which is a likely cause/),
  );
});

test("the check reads the feed and makes one estimate inside its limits", async () => {
  const { client, server } = await openDesk();
  expect((await client.check()).map(({ outcome }) => outcome)).toEqual(["passed", "passed", "passed"]);
  expect(server.requests.map(({ name }) => name)).toEqual(["rates", "estimate"]);
  expect(server.lastBody("estimate").fromAmount).toBe(0.001);
});

test("the check sets the estimate beside the feed's own rate and fees, and counts skipped items", async () => {
  const rates = feed({ ...RUB_TO_BTC, minamount: "6000", maxamount: "7000" }, { from: "" });
  const { client } = await openDesk({ rates, estimate: signed(WORKED_ESTIMATE) });
  const [listed, keys] = await client.check();
  expect(listed).toMatchObject({
    outcome: "warning",
    message: expect.stringMatching(/listed: 1\..*skipped.*: 1\./),
  });
  expect(keys.message).toContain("6500 RUB would bring 0.001579 BTC; the feed advertises 0.00158945 BTC.");
});

test.each([
  ["current", "legacy"],
  ["legacy", "current"],
])("set to %s, the check finds that the exchanger speaks %s", async (ours, theirs) => {
  const { client } = await openDesk({ estimate: signed(ESTIMATE, { signing: theirs }) }, { signing: ours });
  expect((await client.check())[1]).toMatchObject({
    outcome: "failed",
    message: expect.stringContaining(`speaks the ${theirs} signing form`),
  });
});

test("the check blames no form for a wrong secret, and stops at a feed that is missing", async () => {
  const { client, server } = await openDesk({}, { secret: "another-secret" });
  expect((await client.check())[1]).toMatchObject({
    outcome: "failed",
    message: expect.stringMatching(/Check the keys/),
  });
  delete server.script.rates;
  expect(await client.check()).toMatchObject([
    { outcome: "failed", message: expect.stringMatching(/404.*rates URL/) },
  ]);
});
