import fc from "fast-check";
import { expect, test } from "vitest";
import { indexInstruments } from "../../../../src/main/providers/bitpanda/instruments.ts";
import { searchWindows } from "../../../../src/main/providers/bitpanda/windows.ts";
import { parseAsset } from "../../../../src/shared/assets.ts";
import { Decimal } from "../../../../src/shared/money.ts";
import { DAY_MS, SECOND_MS, toInstant } from "../../../../src/shared/time.ts";
import { connectClient } from "../../../support/client.ts";
import { manualClock } from "../../../support/clock.ts";
import { startScriptedServer } from "../../../support/scripted-server.ts";

// The values of the vendor's examples.
const EUR = "2e4c89ac-1290-426f-8de0-4c7b40b91d3b";
const BTC = "2e4c89ac-1290-426f-8de0-4c7b40b91d3c";
const [ETH, SOL] = ["e730eb50-5254-4285-9b6b-21e78f979b6f", "238c3c18-efa1-459c-b1bb-379156986326"];
const ID = "2e4c89ac-1290-426f-8de0-4c7b40b91d3a";
const account = { remoteId: "abc2d123-a5db-4dd9-bd18-58a43c35b9ab" };
const TRADE = {
  id: ID,
  type: "buy",
  fiat_id: EUR,
  asset_id: BTC,
  fiat_amount: "1.89",
  tax_amount: "0.1",
  total_amount: "1.99",
  asset_amount: "0.00004884",
  asset_price: "40743.41527688",
  time: "2021-07-01T14:56:45+03:00",
  offer_validity: 60,
  warning: [{ message: "Tax withholding provider is not available" }],
};
const SWAP = {
  id: ID,
  source_asset_id: ETH,
  target_asset_id: SOL,
  source_asset_amount: "1.00000001",
  target_asset_amount: "12.123",
};
const ORDER = {
  id: ID,
  type: "buy",
  fiat_id: EUR,
  asset_id: BTC,
  target_price: "40743.41527688",
  created_at: "2024-06-13T13:30:32Z",
};
const data = (value, status = 200) => ({ status, body: { data: value } });

async function scripted(script) {
  const inBothVersions =
    (rows) =>
    ({ path }) =>
      data(rows.map((row, index) => (path.startsWith("/v1") ? { ...row, id: index + 1 } : row)));
  const server = await startScriptedServer({
    token: { body: { access_token: "sample-token" } },
    fiats: inBothVersions([{ id: EUR, symbol: "EUR" }]),
    assets: inBothVersions(
      Object.entries({ BTC, ETH, SOL }).map(([symbol, id]) => ({ id, symbol, group: "coin" })),
    ),
    ...script,
  });
  const clock = manualClock();
  const { client } = connectClient(
    { provider: "bitpanda", clientId: "partner", clientSecret: "secret12345", baseUrl: server.origin },
    clock,
  );
  return {
    server,
    client,
    clock,
    quote: (from, to, side, amount) => client.quote({ from, to, side, amount }, account),
    place: async ({ ticket }) => (await client.place({ orderId: "B-SAMPL-ORDER", ticket, account })).report,
  };
}

test("the vendor's buy takes its total, shows its tax and warning, and is accepted under the order's id", async () => {
  const { server, quote, place, clock } = await scripted({
    offers: data(TRADE, 201),
    accept: data({ ...TRADE, fiat_id: 1, asset_id: 1, trade_id: ID }),
  });
  const offer = await quote("EUR", "BTC", "send", "1.99");
  const terms = {
    send: { asset: "EUR", amount: "1.99" },
    receive: { asset: "BTC", amount: "0.00004884" },
    fees: [{ asset: "EUR", amount: "0.1" }],
  };
  expect(offer).toMatchObject({
    ...terms,
    warnings: [TRADE.warning[0].message],
    expiresAt: toInstant(clock.nowMs() + 60 * SECOND_MS),
  });
  expect(await place(offer)).toMatchObject({ ...terms, providerOrderId: ID, status: "completed" });
  expect(server.received("accept")).toMatchObject([
    {
      method: "PATCH",
      path: `/v3/offers/${ID}/accept`,
      query: { external_transaction_id: "B-SAMPL-ORDER" },
      headers: { "bp-user-id": account.remoteId },
    },
  ]);
});

test("a sale is asked for as the page shows", async () => {
  const { server, quote } = await scripted({
    offers: data({ ...TRADE, type: "sell", total_amount: "10" }, 201),
  });
  expect((await quote("BTC", "EUR", "receive", "10")).receive).toEqual({ asset: "EUR", amount: "10" });
  expect(server.lastBody("offers")).toEqual({
    type: "sell",
    fiat_id: EUR,
    asset_id: BTC,
    amount: "10",
    amount_defined_for: "fiat",
  });
});

test("no more than the named amount leaves, even where tax comes on top", async () => {
  const taxed = ({ text }) =>
    data({ ...TRADE, total_amount: new Decimal(JSON.parse(text).amount).times("1.05").toFixed(2) }, 201);
  const { server, quote } = await scripted({ offers: taxed });
  expect((await quote("EUR", "BTC", "send", "100")).send.amount).toBe("99.99");
  server.script.offers = data({ ...TRADE, total_amount: "101" }, 201);
  await expect(quote("EUR", "BTC", "send", "100")).rejects.toThrow("more than you named");
  server.script.offers = data({ ...TRADE, asset_id: ETH }, 201);
  await expect(quote("EUR", "BTC", "send", "100")).rejects.toThrow("something else than was asked");
});

test("the vendor's failed offer was not placed, and says why", async () => {
  const failed = { status: "failed", errors: { code: "422", title: "user.transaction.trading.disabled" } };
  const { client, quote } = await scripted({ offers: data(TRADE, 201), [ID]: data(failed) });
  expect(await client.fateOf(await quote("EUR", "BTC", "send", "2"), "poll")).toEqual({
    outcome: "not_placed",
    reason: "Sample says that the offer failed: user transaction trading disabled.",
  });
});

test("a swap is asked for and accepted as the page shows, with no more than its eight decimals", async () => {
  const { server, quote, place } = await scripted({
    swaps: data({ ...SWAP, swap_offer_validity: 60 }, 201),
    accept: data(SWAP),
  });
  const report = await place(await quote("ETH", "SOL", "send", "1.000000019"));
  expect(server.lastBody("swaps")).toEqual({
    source_asset_id: ETH,
    target_asset_id: SOL,
    amount: "1.00000001",
    amount_defined_for: "source",
  });
  expect(server.received("accept")).toMatchObject([
    { path: `/v2/swaps/${ID}/accept`, query: { external_swap_id: "B-SAMPL-ORDER" } },
  ]);
  expect(report).toMatchObject({ status: "completed", receive: { asset: "SOL", amount: "12.123" } });
});

test("a limit order is created and read as the vendor shows", async () => {
  const { server, client, place } = await scripted({
    orders: data({ ...ORDER, fiat_amount: "1.89", asset_amount: "0.00004884" }, 201),
    [ID]: data({ ...ORDER, status: "finished", amount: "1.89", asset_amount: "0.00004884" }),
  });
  const offer = await client.prepare(
    { kind: "limit_order", from: "EUR", to: "BTC", amount: "1.99", targetPrice: ORDER.target_price },
    account,
  );
  expect(await place(offer)).toMatchObject({ status: "awaiting_price", receive: offer.receive });
  expect(server.lastBody("orders")).toEqual({
    type: "buy",
    fiat_id: EUR,
    asset_id: BTC,
    amount: "1.99",
    target_price: ORDER.target_price,
  });
  expect(await client.read({ providerOrderId: ID, kind: "limit_order", account }, "poll")).toMatchObject({
    status: "completed",
    actions: [],
  });
});

test("a list names a trade by its offer, and goes on where swaps are not in the contract", async () => {
  const row = {
    ...TRADE,
    id: "abcc89ac-1290-426f-8de0-4c7b40b91d3a",
    offer_id: ID,
    status: "finished",
    user_pid: account.remoteId,
    time: null,
  };
  const { server, client } = await scripted({
    search: ({ path, query }) =>
      path.includes("swaps")
        ? { status: 405, body: { errors: [{ title: "Not Allowed" }] } }
        : data(query.cursor ? [] : [row]),
    orders: data([]),
    "savings-plan": data([]),
    transactions: data([]),
  });
  const period = { since: "2024-06-01T00:00:00.000Z", until: "2024-06-30T23:59:59.000Z", account: null };
  expect(await client.list(period)).toMatchObject([
    { kind: "trade", providerOrderId: ID, accountRemoteId: account.remoteId },
  ]);
  expect(server.received("orders")[0].query).toMatchObject({
    date_start: "2024-06-01T00:00:00Z",
    date_end: "2024-06-30T23:59:59Z",
  });
  row.offer_id = null;
  await expect(client.list(period)).rejects.toThrow("does not name its offer");
});

test("a period is searched without gap or overlap, at most 31 days at a time", () => {
  fc.assert(
    fc.property(fc.nat(2_000_000_000), fc.nat(400 * 86_400), (start, length) => {
      const [sinceMs, untilMs] = [start * SECOND_MS, (start + length) * SECOND_MS];
      let nextMs = sinceMs;
      for (const window of searchWindows({ since: toInstant(sinceMs), until: toInstant(untilMs) })) {
        expect(Date.parse(window.start)).toBe(nextMs);
        expect(Date.parse(window.lastDay) - Date.parse(window.firstDay)).toBeLessThan(31 * DAY_MS);
        nextMs = Date.parse(window.end) + SECOND_MS;
      }
      expect(nextMs).toBe(untilMs + SECOND_MS);
    }),
  );
});

test("whatever symbols collide, each asset has a spelling that can be typed and finds it alone", () => {
  const row = fc.record({
    symbol: fc.constantFrom("BTC", "btc", "USDT", "EUR", "ETC", "BRK B", "BRK/B", ".X", "CARDEUR"),
    group: fc.constantFrom("coin", "token", "stock", "equity_stock", "etc", "metal", "novel"),
  });
  fc.assert(
    fc.property(fc.array(row, { maxLength: 12 }), (rows) => {
      const listing = [{ symbol: "EUR", group: "fiat" }, ...rows].map((each, index) => ({
        ...each,
        id: `id ${index}`,
      }));
      const { all, byAsset } = indexInstruments(listing);
      expect(all).toHaveLength(listing.length);
      for (const each of all) expect(byAsset(parseAsset(each.asset))).toBe(each);
      expect(byAsset("EUR").group).toBe("fiat");
      expect(["coin", "token", undefined]).toContain(byAsset("BTC")?.group);
    }),
  );
});
