import fc from "fast-check";
import { expect, test } from "vitest";
import { compose } from "../../../src/main/back-office/portfolio.ts";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { SAMPLE_USER_IDS } from "../../../src/main/practice/simulators/bitpanda/spec.ts";
import { Decimal } from "../../../src/shared/money.ts";
import { accountDesk } from "./account-desk.ts";
import { holderDesk, scriptedAccount } from "./holder-desk.ts";

const inEuros = { currency: "EUR" };
const amounts = (positions) => Object.fromEntries(positions.map(({ asset, amount }) => [asset, amount]));

test("a trade and a swap show in the portfolio and in the activity, each with its order", async () => {
  const { read, quote, place } = await holderDesk();
  const bought = await place(await quote("EUR", "LTC", "100"));
  const swapped = await place(await quote("ETH", "BTC", "1"));

  const positions = await read("portfolio.positions", inEuros);
  expect(amounts(positions)).toEqual({
    BTC: new Decimal(2).plus(swapped.receive.amount).toFixed(),
    ETH: "24",
    "USDT:HELD": "10000",
    LTC: bought.receive.amount,
  });
  const { assetId } = positions.at(-1);
  const litecoin = await read("portfolio.position", { ...inEuros, assetId });
  expect(litecoin).toMatchObject({ invested: "100", staked: "0", available: bought.receive.amount });
  expect(new Decimal(litecoin.value).minus(100).toFixed()).toBe(litecoin.gain);

  const [swap, buy] = (await read("activity.list")).entries;
  expect(swap).toMatchObject({
    kind: "swap",
    orderId: swapped.id,
    movements: [{ asset: "ETH", amount: "-1" }, swapped.receive],
  });
  expect(buy).toMatchObject({
    title: "Buy",
    orderId: bought.id,
    movements: [bought.receive],
    cash: { asset: "EUR", amount: "100" },
  });
  expect((await read("activity.trades", { assetId })).entries).toEqual([buy]);
  expect(await read("activity.details", buy)).toContainEqual({ label: "Total", asset: "EUR", amount: "100" });
});

test("a stake and a withdrawal show in the portfolio and in the activity", async () => {
  const { ask, place, show } = await accountDesk();
  const [{ id: networkId }] = (await ask("transfers.networks", { coin: "BTC" })).networks;
  const travelRule = {
    hosting: "self_hosted",
    vaspId: null,
    hostName: null,
    isCustomers: true,
    ownerName: null,
  };
  const address = sampleAddress("BTC");
  const { id: addressId } = await ask("transfers.addAddress", {
    coin: "BTC",
    networkId,
    address,
    travelRule,
  });
  const staked = await place({ kind: "stake", asset: "ETH", amount: "10" });
  const withdrawn = await place({ kind: "withdrawal", addressId, amount: "0.5" });

  const positions = await show("portfolio.positions", inEuros);
  expect(amounts(positions)).toMatchObject({ BTC: "1.5", ETH: "25" });
  const { assetId } = positions.find(({ asset }) => asset === "ETH");
  expect(await show("portfolio.position", { ...inEuros, assetId })).toMatchObject({
    available: "15",
    staked: "10",
  });
  const [withdrawal, stake] = (await show("activity.list")).entries;
  expect(stake).toMatchObject({ title: "Stake", orderId: staked.id, movements: [{ amount: "10" }] });
  expect(withdrawal).toMatchObject({
    kind: "transfer",
    orderId: withdrawn.id,
    movements: [{ amount: "-0.5" }],
  });
  expect(await show("activity.details", withdrawal)).toContainEqual({ label: "Address", text: address });
});

test("the groups, the holdings and the end of every chart agree, in the chosen currency", async () => {
  const { desk, at, read, simulator } = await holderDesk();
  simulator.addSamplePast(SAMPLE_USER_IDS[0]);
  const inFrancs = { currency: "CHF" };
  const { total, groups } = await read("portfolio.composition", inFrancs);
  expect(groups.map(({ group }) => group)).toEqual(expect.arrayContaining(["Coin", "Metal", "ETF"]));
  expect(
    Decimal.sum(...(await read("portfolio.positions", inFrancs)).map(({ value }) => value)).toFixed(),
  ).toBe(total);
  for (const period of ["day", "week", "month", "half_year", "year", "all"]) {
    expect((await read("portfolio.performance", { ...inFrancs, period })).points.at(-1).value).toBe(total);
  }
  expect((await read("portfolio.composition", inEuros)).total).not.toBe(total);
  expect((await desk.call("portfolio.positions", { ...at, currency: "BTC" })).problem.message).toMatch(
    /does not value a portfolio in BTC/,
  );
});

test("the timeline is paged without a gap or a double, and every kind of entry opens", async () => {
  const { read, simulator, clock } = await holderDesk();
  simulator.addSamplePast(SAMPLE_USER_IDS[0]);
  const entries = [];
  for (let cursor: string | undefined, pages = 0; pages === 0 || cursor; pages++) {
    const page = await read("activity.list", { cursor });
    entries.push(...page.entries);
    cursor = page.next ?? undefined;
  }
  expect(entries.length).toBeGreaterThan(50);
  expect(new Set(entries.map(({ id }) => id)).size).toBe(entries.length);
  expect(entries.map(({ at }) => at)).toEqual(
    entries
      .map(({ at }) => at)
      .sort()
      .reverse(),
  );
  const byKind = Map.groupBy(entries, ({ kind }) => kind);
  expect([...byKind.keys()].sort()).toEqual([
    "corporate_action",
    "crypto_action",
    "operation",
    "swap",
    "trade",
    "transfer",
  ]);
  expect((await read("activity.list", { category: "corporate_action" })).entries).toEqual(
    byKind.get("corporate_action"),
  );
  clock.advance(1_000);
  for (const kind of ["corporate_action", "crypto_action", "operation", "swap", "trade"]) {
    expect(await read("activity.details", byKind.get(kind)[0])).not.toEqual([]);
  }
});

test("a reply that does not fit fails its own panel and is kept, and a missing figure is not zero", async () => {
  const { call, script } = await scriptedAccount();
  script.euro = ({ path }) =>
    path.includes("/groups/")
      ? { body: { data: [{ group: "coin", fiat_balance: "12.50" }, { group: "metal" }] } }
      : { body: { data: [{ asset_id: "bitcoin", quantity: "0.5" }] } };
  expect(await call("portfolio.positions", inEuros)).toMatchObject({
    read: null,
    problem: { code: "bad_reply" },
    rawReply: expect.stringContaining('"quantity":"0.5"'),
  });
  expect((await call("portfolio.composition", inEuros)).read.value).toEqual({
    total: null,
    groups: [
      { group: "Coin", value: "12.5", percent: null },
      { group: "Metal", value: null, percent: null },
    ],
  });
});

test("an entry of an unknown kind is shown as it came, with no sign made up", async () => {
  const { call, script } = await scriptedAccount();
  script.transactions = {
    body: {
      data: [
        {
          id: "1",
          category: "lending",
          type: "interest_paid",
          asset_id: "bitcoin",
          asset_amount: "0.1",
          status: "on_hold",
        },
      ],
    },
  };
  expect((await call("activity.list")).read.value.entries).toMatchObject([
    {
      kind: "other",
      title: "Interest paid",
      status: "On hold",
      at: null,
      cash: null,
      movements: [{ asset: "BTC", amount: "0.1", isSigned: false }],
    },
  ]);
});

test("the total is the exact sum of the groups, or there is none", () => {
  const cents = fc.option(fc.bigInt({ min: 0n, max: 10n ** 24n }));
  fc.assert(
    fc.property(fc.array(cents, { maxLength: 12 }), (values) => {
      const inUnits = (value) => (value === null ? null : new Decimal(String(value)).div(100).toFixed());
      const { total } = compose(values.map((value, index) => ({ group: `${index}`, value: inUnits(value) })));
      expect(total).toBe(
        values.includes(null) ? null : inUnits(values.reduce((sum, value) => sum + value, 0n)),
      );
    }),
  );
});
