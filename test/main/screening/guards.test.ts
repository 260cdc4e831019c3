import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { invitesPayment } from "../../../src/shared/orders.ts";
import { NOT_SCREENED } from "../../../src/shared/screening.ts";
import { deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt, quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { accountDesk } from "../back-office/account-desk.ts";
import { complianceDesk } from "../customers/desk.ts";
import { loseReplyTo, office } from "../customers/onboarding/office.ts";

vi.setConfig({ testTimeout: 90_000 });

const LISTED = "Ivor Specimen";
const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 200 });

/** Publishes the desk's own list on this computer, and has the desk load it. */
async function publisher(call) {
  let answer;
  const server = createServer((request, response) => answer(request, response));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/own.csv`;
  const serve = (handler) => {
    answer = handler;
    return call("lists.download", { urls: [url] });
  };
  const publish = (...rows) =>
    serve((_, response) => response.end(["id,name,type,addresses", ...rows].join("\n")));
  return { url, serve, publish };
}

test("a listed address blocks an order, a refund and a deposit, and without a list nothing is called clear", async () => {
  const { call, simulators } = await deskWithSimulators();
  const review = async (address) =>
    call("orders.review", { quoteId: (await quoteAt(call, "FixedFloat")).id, address });
  expect((await review(TRON_ADDRESS)).screening).toEqual({ isSound: false, text: NOT_SCREENED });
  const earlier = await placeAt(call, "FixedFloat");
  const unpaid = await placeAt(call, "Alder");
  const simulator = simulators.get("FixedFloat");
  simulator.control(earlier.providerOrderId, "underpay");

  const { publish } = await publisher(call);
  await publish(
    `1,${LISTED},person,${sampleAddress("BTC")}`,
    `2,Other Specimen,person,${unpaid.deposit.address}`,
  );
  expect((await review(TRON_ADDRESS)).screening.isSound).toBe(true);
  const listedRefund = refusal("sanctions_hit", /refund address .* Ivor Specimen .* Nothing was sent/);
  await expect(placeAt(call, "FixedFloat", { refundAddress: sampleAddress("BTC") })).rejects.toThrow(
    listedRefund,
  );
  await expect(
    call("orders.act", { id: earlier.id, action: "refund", address: sampleAddress("BTC") }),
  ).rejects.toThrow(listedRefund);
  expect(
    [unpaid, await call("orders.refresh", { id: unpaid.id })].map((order) =>
      invitesPayment(order, Date.now()),
    ),
  ).toEqual([true, false]);

  await publish(`1,${LISTED},person,${TRON_ADDRESS}`);
  await expect(placeAt(call, "FixedFloat")).rejects.toThrow(refusal("sanctions_hit", /payout address/));
  expect(simulator.orders()).toMatchObject([{ actions: [] }]);
});

test("removing a list lifts its open hits but not a confirmed one, and loading it again brings them back", async () => {
  const { call } = await complianceDesk();
  const { publish } = await publisher(call);
  const names = [LISTED, "Olga Placeholder"];
  const ids = [];
  for (const name of names) ids.push((await call("customers.create", { kind: "person", name })).id);
  const shown = () => Promise.all(ids.map(async (id) => (await call("screening.show", { id })).parties[0]));
  const statuses = async () => (await shown()).map(({ status }) => status);
  const load = () => publish(...names.map((name, row) => `${row + 1},${name},person,`));
  await load();
  await eventually(async () => expect(await statuses()).toEqual(["open", "open"]));
  const hitId = (await shown())[1].hits[0].id;
  await call("screening.decide", { hitId, state: "confirmed", reason: "The same passport." });

  expect(await call("lists.remove", { list: "own" })).toMatchObject({ removed: { entries: 2 } });
  expect(await call("lists.show", {})).toEqual({ lists: [] });
  expect(await statuses()).toEqual(["not_screened", "confirmed"]);
  await expect(call("lists.remove", { list: "own" })).rejects.toThrow(refusal("not_found", /not loaded/));

  await load();
  await eventually(async () => expect(await statuses()).toEqual(["open", "confirmed"]));
});

test("an owner's hit blocks the company's order at once, and a dismissal holds until a record changes", async () => {
  const { call } = await deskWithSimulators();
  const { publish } = await publisher(call);
  await publish(`1,${LISTED},person,`);
  const { id } = await call("customers.create", { kind: "company", name: "Sample Bicycles" });
  const owner = await call("parties.create", { kind: "person", name: LISTED });
  await call("holdings.set", { ownerId: owner.id, ownedId: id, percent: "100" });
  const order = async () => {
    const quote = await quoteAt(call, "Alder", { customerId: id });
    return call("orders.place", { quoteId: quote.id, address: TRON_ADDRESS });
  };
  const hitId = async () => (await call("screening.show", { id })).parties[1].hits[0].id;
  const decide = async (state, reason = "Checked the passport.") =>
    call("screening.decide", { hitId: await hitId(), state, reason });
  const open = refusal("sanctions_hit", /Ivor Specimen, in the dossier of Sample Bicycles, may be/);

  await expect(order()).rejects.toThrow(open);
  await expect(decide("dismissed", " ")).rejects.toThrow(refusal("invalid_input", /reason/));
  const dismissed = await decide("dismissed");
  await call("parties.patch", { id: owner.id, fields: { email: "ivor@example.com" } });
  await publish(`1,${LISTED},person,`, "2,Somebody Else,person,");
  expect((await order()).status).toBe("awaiting_deposit");

  await call("parties.patch", { id: owner.id, fields: { citizenship: "AT" } });
  await expect(order()).rejects.toThrow(open);
  await expect(
    call("screening.decide", { hitId: dismissed.id, state: "confirmed", reason: "Late." }),
  ).rejects.toThrow(/has changed/);
  await decide("dismissed");
  await publish(`1,${LISTED},person,${sampleAddress("ETH")}`);
  await expect(order()).rejects.toThrow(open);

  await decide("confirmed");
  await call("parties.patch", { id: owner.id, fields: { firstName: "Quite", lastName: "Different" } });
  await expect(order()).rejects.toThrow(refusal("sanctions_hit", /is confirmed to be/));
});

test("a director's hit keeps a submission from beginning, and one that was interrupted from going on", async () => {
  const { call, ask, submit, addDirector, remote } = await office();
  const { publish } = await publisher(call);
  await addDirector("Placeholder");
  const open = refusal("sanctions_hit", /Sam Placeholder, in the dossier of Sample Ltd, may be/);
  await publish("1,Sam Placeholder,person,");
  await expect(submit()).rejects.toThrow(open);
  expect(remote.requests).toEqual([]);

  await publish(`1,${LISTED},person,`);
  loseReplyTo(remote, "run email");
  await submit();
  const sent = [...remote.requests];
  await publish("1,Sam Placeholder,person,");
  await expect(ask("resume")).rejects.toThrow(open);
  expect(remote.requests).toEqual(sent);
});

test("a new list screens everyone, and what a closed desk left is screened at the next start", async () => {
  const { call, customer, desk, folder } = await complianceDesk();
  const id = await customer("person", LISTED);
  expect((await call("screening.show", { id })).parties[0].status).toBe("not_screened");
  await (await publisher(call)).publish(`1,${LISTED},person,`, "2,Petra Placeholder,person,");
  await eventually(async () => expect((await call("screening.open")).total).toBe(1));
  await customer("person", "Petra Placeholder");
  await desk.close();
  const next = deskOn(folder);
  await next.call("workspace.open");
  await eventually(async () =>
    expect(await next.call("screening.open")).toMatchObject({ total: 2, waiting: 0 }),
  );
});

test("a download that fails says why, and leaves the old list", async () => {
  const { call } = await complianceDesk();
  const { url, serve, publish } = await publisher(call);
  await publish(`1,${LISTED},person,`);
  const before = await call("lists.show");
  await expect(serve((_, response) => response.writeHead(404).end())).rejects.toThrow(/status 404/);
  await expect(serve((_, response) => response.writeHead(302, { location: url }).end())).rejects.toThrow(
    /redirects more than/,
  );
  await expect(
    serve((_, response) =>
      response.writeHead(200, { "content-length": 999 }).write("name\nHalf", () => response.destroy()),
    ),
  ).rejects.toThrow(/broke off/);
  await expect(call("lists.download", { urls: ["own.csv"] })).rejects.toThrow(/must begin with https/);
  expect(await call("lists.show")).toEqual(before);
  expect(await call("lists.urls")).toEqual({ urls: [url] });
});

test("a withdrawal to an address that has since been listed is blocked before it is confirmed", async () => {
  const desk = await accountDesk();
  const { networks } = await desk.ask("transfers.networks", { coin: "BTC" });
  const { id: addressId } = await desk.ask("transfers.addAddress", {
    coin: "BTC",
    networkId: networks.find(({ asset }) => asset === "BTC").id,
    address: sampleAddress("BTC"),
    travelRule: { hosting: "self_hosted", vaspId: null, hostName: null, isCustomers: true, ownerName: null },
  });
  await (await publisher(desk.call)).publish(`1,${LISTED},person,${sampleAddress("BTC").toUpperCase()}`);
  const withdrawal = desk.place({ kind: "withdrawal", addressId, amount: "0.1" });
  await expect(withdrawal).rejects.toThrow(refusal("sanctions_hit", /Ivor Specimen/));
  expect(desk.heard.filter(({ method, url }) => method === "PATCH" && url.includes("withdrawals/"))).toEqual(
    [],
  );
});
