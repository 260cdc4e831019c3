import { expect, test } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { noticeRoute } from "../../../src/shared/notices.ts";
import { HOUR_MS } from "../../../src/shared/time.ts";
import { accountDesk } from "./account-desk.ts";

const OWN = { hosting: "self_hosted", vaspId: null, hostName: null, isCustomers: true, ownerName: null };
const CONFIRM = ["PATCH", /withdrawals\/./];

async function on(desk, asset) {
  const [coin] = asset.split(":");
  const { networks } = await desk.ask("transfers.networks", { coin });
  return { coin, networkId: networks.find((network) => network.asset === asset).id };
}

async function withAddress(asset = "BTC") {
  const desk = await accountDesk();
  const wallet = { ...(await on(desk, asset)), address: sampleAddress(asset) };
  const { id: addressId } = await desk.ask("transfers.addAddress", { ...wallet, travelRule: OWN });
  return { ...desk, wallet, addressId, withdrawal: (amount) => ({ kind: "withdrawal", addressId, amount }) };
}

async function timeline(desk) {
  return JSON.stringify(await desk.call("customers.timeline", { id: desk.customerId }));
}

test("an address is checked by Bureau first, and by Bitpanda only if that passes", async () => {
  const desk = await accountDesk();
  const network = await on(desk, "USDT:ETH");
  const check = (address) => desk.ask("transfers.validate", { ...network, address });

  expect(await check(sampleAddress("TRX"))).toMatchObject({
    bureau: { verdict: "invalid", reason: expect.stringContaining("Tron") },
    provider: null,
  });
  expect(desk.sent("POST", /validate/)).toEqual([]);
  expect(await check(sampleAddress("ETH"))).toMatchObject({
    bureau: { verdict: "valid" },
    provider: { verdict: "valid" },
  });

  const address = `0xdead${"1".repeat(36)}`;
  expect(await check(address)).toMatchObject({
    bureau: { verdict: "valid" },
    provider: { verdict: "invalid" },
  });
  await expect(desk.ask("transfers.addAddress", { ...network, address, travelRule: OWN })).rejects.toThrow(
    "It was not added.",
  );

  desk.rewrite("POST", /validate/, () => ({ data: {} }));
  expect((await check(sampleAddress("ETH"))).provider.verdict).toBe("unchecked");
});

test("an address goes into the book with the fields of the page's example, once, and onto the timeline", async () => {
  const desk = await accountDesk();
  const [vasp] = (await desk.ask("transfers.vasps")).vasps;
  const travelRule = {
    ...OWN,
    hosting: "known_vasp",
    vaspId: vasp.id,
    isCustomers: false,
    ownerName: "John Doe",
  };
  const entry = { ...(await on(desk, "XRP")), address: sampleAddress("XRP"), travelRule };
  const add = (more) => desk.ask("transfers.addAddress", { ...entry, memo: "123456789", ...more });

  await expect(add({ memo: undefined })).rejects.toMatchObject({ code: "memo_required" });
  await expect(add({ travelRule: { ...travelRule, ownerName: " " } })).rejects.toThrow("legal name");
  await expect(add({ travelRule: { ...travelRule, vaspId: null } })).rejects.toThrow("Choose the provider");
  const { id } = await add();
  await expect(add()).rejects.toMatchObject({ code: "already_exists" });
  expect(desk.sent("POST", /addresses\/withdrawals/)).toEqual([
    {
      coin_network_id: entry.networkId,
      address: entry.address,
      destination_tag: "123456789",
      host_type: "KNOWN_VASP",
      host_name: vasp.name,
      host_id: vasp.id,
      user_owned: false,
      owner_legal_name: "John Doe",
    },
  ]);

  await desk.ask("transfers.changeAddress", {
    id,
    travelRule: { ...travelRule, hosting: "self_hosted", isCustomers: true },
  });
  expect(await desk.show("transfers.addressBook")).toMatchObject([
    { asset: "XRP", memo: "123456789", travelRule: OWN },
  ]);
  expect(await timeline(desk)).toMatch(/Changed the travel-rule details.*belongs to John Doe/);
});

test("a change whose answer is lost says so, also on the timeline", async () => {
  const desk = await withAddress();
  desk.loseReply("PATCH", /addresses/);
  await expect(
    desk.ask("transfers.changeAddress", { id: desk.addressId, travelRule: OWN }),
  ).rejects.toMatchObject({ code: "outcome_unknown" });
  expect(await timeline(desk)).toContain("Sent, but not confirmed");
});

test("a withdrawal is reviewed with its address, network and fee, and leaves the balance when confirmed", async () => {
  const desk = await withAddress("USDT:TRX");
  const quote = await desk.prepare(desk.withdrawal("9000"));
  expect(quote).toMatchObject({
    send: { asset: "USDT:TRX", amount: "9000" },
    receive: { asset: "USDT:TRX", amount: "8999" },
    delivery: { to: "given", address: desk.wallet.address },
  });
  expect(await desk.show("transfers.list")).toEqual([]);

  const order = await desk.call("orders.place", { quoteId: quote.id });
  expect(order).toMatchObject({ status: "processing", payout: { address: desk.wallet.address } });
  desk.clock.advance(HOUR_MS);
  expect(await desk.refresh(order)).toMatchObject({
    status: "completed",
    transactions: { payout: { amount: "8999" } },
  });
  expect(await desk.show("transfers.list")).toMatchObject([{ orderId: order.id, fee: "1", declared: null }]);
  const positions = await desk.show("portfolio.positions", { currency: "EUR" });
  expect(positions.find(({ asset }) => asset === "USDT:HELD").amount).toBe("1000");
  await expect(desk.prepare(desk.withdrawal("1001"))).rejects.toThrow("Insufficient funds");
  await expect(desk.prepare(desk.withdrawal("1"))).rejects.toMatchObject({ code: "below_minimum" });
});

test("the vendor's example of an offer is read, and one that hides its fee or changes the amount is refused", async () => {
  const desk = await withAddress();
  const example = {
    id: "1ed83487-f684-62a2-a155-fe633f0db292",
    external_address_id: desk.addressId,
    asset_amount: "0.5",
    asset_fee: "0.01",
    transaction_status: "pending",
    created_at: "2022-07-21T08:14:20Z",
  };
  const offered = (data) => {
    desk.rewrite("POST", /transfers\/withdrawals/, () => ({ data }));
    return desk.prepare(desk.withdrawal("0.5"));
  };
  expect((await offered(example)).receive.amount).toBe("0.49");
  expect(desk.sent("POST", /transfers\/withdrawals/)).toEqual([
    { asset_amount: "0.5", external_address_id: desk.addressId },
  ]);
  await expect(offered({ ...example, asset_fee: undefined })).rejects.toThrow("after its fee");
  await expect(offered({ ...example, asset_amount: "0.51" })).rejects.toThrow("something else");
});

test("a confirmation that never arrived is given up only when none can be on its way, and 'pending' proves nothing", async () => {
  const desk = await withAddress();
  desk.loseRequest(...CONFIRM);
  const order = await desk.place(desk.withdrawal("0.1"));
  expect((await desk.refresh(order)).status).toBe("unknown");

  desk.clock.advance(HOUR_MS);
  const restore = desk.rewrite("GET", /transactions/, ({ data }) => ({
    data: [{ ...data[0], transaction_status: "pending" }],
  }));
  expect((await desk.refresh(order)).status).toBe("unknown");
  restore();
  expect((await desk.refresh(order)).status).toBe("failed");
});

test("a conflict at the confirmation is not taken for a refusal where the money has left", async () => {
  const desk = await withAddress();
  desk.intercept(...CONFIRM, (_, send) =>
    send().then(() => Response.json({ errors: [{ title: "Conflict" }] }, { status: 409 })),
  );
  expect((await desk.place(desk.withdrawal("0.1"))).status).toBe("processing");
});

test("a deposit comes to the board, and leaves it once its purchases are declared in full", async () => {
  const desk = await accountDesk();
  const network = await on(desk, "XRP");
  const wallet = await desk.ask("transfers.depositAddress", network);
  expect(wallet).toMatchObject({
    asset: "XRP",
    address: expect.stringMatching(/^practice-/),
    memo: expect.any(String),
  });
  expect(await desk.ask("transfers.depositAddress", network)).toEqual(wallet);
  expect((await desk.openNotices()).map(noticeRoute)).toEqual([`/customers/${desk.customerId}/transfers`]);

  const [{ id, ...deposit }] = await desk.show("transfers.list");
  expect(deposit).toMatchObject({ direction: "deposit", amount: "100", fee: "0", declared: false });
  const lot = { amount: "60", acquiredOn: "2021-03-04", price: "0,4125" };
  const declare = (...lots) => desk.ask("transfers.declare", { id, currency: "EUR", lots });
  await expect(declare(lot)).rejects.toThrow("add up to 60, but the deposit is 100 XRP");
  await expect(declare({ ...lot, acquiredOn: "2099-01-01" })).rejects.toThrow("after its deposit");
  await declare(lot, { ...lot, amount: "40" });

  expect((await desk.call("notices.list", { needsPerson: true })).notices).toEqual([]);
  expect(await timeline(desk)).toContain("60 on 2021-03-04 at 0.4125 EUR");
  await expect(declare({ ...lot, amount: "100" })).rejects.toThrow("declared already");
});

test("a reply that does not fit fails its own panel alone, and is kept", async () => {
  const desk = await withAddress();
  desk.rewrite("GET", /transactions/, () => ({ data: { surprise: true } }));
  expect(await desk.ask("transfers.list")).toMatchObject({
    read: null,
    problem: { code: "bad_reply" },
    rawReply: expect.stringContaining("surprise"),
  });
  expect(await desk.show("transfers.addressBook")).toHaveLength(1);
});
