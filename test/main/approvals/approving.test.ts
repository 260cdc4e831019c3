import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { NO_RULES } from "../../../src/shared/approvals.ts";
import { DAY_MS, HOUR_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { bureauJson } from "../../support/command.ts";
import { databaseOf, deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt, quoteAt, TRON_ADDRESS } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { accountDesk } from "../back-office/account-desk.ts";
import { backupOf, elsewhere } from "../backup/backed-up.ts";
import { office } from "../customers/onboarding/office.ts";

const password = "a password for tests";
const LARGE = { amounts: [{ asset: "btc", amount: "0,05" }] };
const waits = refusal("awaiting_approval");

/** Two administrators, of whom Ann is signed in. */
async function staffed(opened, rules) {
  const { call } = opened;
  for (const name of ["Ann", "Ben"]) await call("staff.add", { name, role: "administrator", password });
  await call("approvals.setRules", { ...NO_RULES, ...rules });
  const waiting = async () => (await call("approvals.list")).waiting;
  return {
    ...opened,
    waiting,
    as: (name) => call("staff.signIn", { name, password }),
    approveFirst: async () => call("approvals.approve", (await waiting())[0]),
    sent: async () =>
      (await call("connections.requests", { name: "FixedFloat" })).requests.filter((each) =>
        /create/.test(JSON.stringify(each)),
      ).length,
  };
}
const deskWith = async (rules, options) => staffed(await deskWithSimulators(options), rules);

test("rules cannot be switched on where nobody else could approve", async () => {
  const { call } = await deskWithSimulators();
  const switchOn = () => call("approvals.setRules", { ...NO_RULES, withdrawals: true });
  await expect(switchOn()).rejects.toThrow(refusal("not_allowed", /two staff accounts/));
  await call("staff.add", { name: "Ann", role: "administrator", password });
  await call("staff.add", { name: "Ben", role: "operator", password });
  await expect(switchOn()).rejects.toThrow(refusal("not_allowed", /later change to these rules/));
});

test("a large order waits unsent, and two approvals at once send it once", async () => {
  const { call, as, waiting, sent } = await deskWith(LARGE);
  const order = await placeAt(call, "FixedFloat");
  expect(order).toMatchObject({ status: "awaiting_approval", attention: [{ reason: "awaiting_approval" }] });
  const draft = { quoteId: order.quoted.quoteId, address: TRON_ADDRESS };
  await expect(call("orders.place", draft)).rejects.toThrow(refusal("quote_used"));
  const [request] = await waiting();
  await expect(call("approvals.approve", request)).rejects.toThrow(refusal("forbidden", /their own/));
  await as("Ben");
  await expect(call("approvals.approve", { ...request, fingerprint: "0" })).rejects.toThrow(
    refusal("plan_changed"),
  );
  expect(await sent()).toBe(0);

  const [first, second] = await Promise.allSettled([1, 2].map(() => call("approvals.approve", request)));
  expect(first.value.order).toMatchObject({
    id: order.id,
    status: "awaiting_deposit",
    operator: "Ann",
    attention: [],
  });
  expect(second.reason.message).toMatch(/approved by Ben already/);
  expect(await sent()).toBe(1);
  expect((await call("audit.verify")).problem).toBeNull();
});

test("a restart leaves an order waiting, and a rejection cancels it with the reason", async () => {
  const { call: before, desk, folder } = await deskWith(LARGE);
  const { id } = await placeAt(before, "FixedFloat");
  await desk.close();
  const { call } = deskOn(folder);
  await call("workspace.open");
  await call("staff.signIn", { name: "Ben", password });
  expect(await call("orders.get", { id })).toMatchObject({
    order: { status: "awaiting_approval" },
    watched: false,
  });
  await call("approvals.reject", { ...(await call("approvals.list")).waiting[0], reason: "Too much." });
  const { order } = await call("orders.get", { id });
  expect(order).toMatchObject({
    status: "cancelled",
    attention: [],
    problem: { message: expect.stringContaining("Too much.") },
  });
});

test("an order that waited when a backup was made cannot be approved again after a restore", async () => {
  const source = await deskWith(LARGE);
  const { id } = await placeAt(source.call, "FixedFloat");
  const [request] = await source.waiting();
  const { call, restore } = elsewhere();
  await restore(await backupOf(source));
  await call("staff.signIn", { name: "Ben", password });
  expect((await call("orders.get", { id })).order.status).toBe("unknown");
  await expect(call("approvals.approve", request)).rejects.toThrow(refusal("not_allowed", /void/));
});

test("an order whose quote is long forgotten is quoted again, and placed within the tolerance", async () => {
  const clock = manualClock();
  const { call, as, approveFirst } = await deskWith({ ...LARGE, tolerancePercent: "50" }, { clock });
  const asked = await placeAt(call, "FixedFloat");
  clock.advance(2 * DAY_MS);
  await as("Ben");
  await quoteAt(call, "FixedFloat");
  const { order } = await approveFirst();
  expect(order).toMatchObject({
    id: asked.id,
    status: "awaiting_deposit",
    send: asked.send,
    payout: asked.payout,
  });
  expect(order.quoted.quoteId).not.toBe(asked.quoted.quoteId);
});

test("past the tolerance nothing is sent, and only the new terms can be approved", async () => {
  const clock = manualClock();
  const { call, as, waiting, approveFirst, sent } = await deskWith(
    { ...LARGE, tolerancePercent: "0" },
    { clock },
  );
  await placeAt(call, "FixedFloat");
  const [old] = await waiting();
  clock.advance(HOUR_MS + 61_000);
  await as("Ben");
  await expect(approveFirst()).rejects.toThrow(refusal("awaiting_approval", /differs by more than 0%/));
  await expect(call("approvals.approve", old)).rejects.toThrow(refusal("plan_changed"));
  expect(await sent()).toBe(0);
  expect((await waiting())[0].parts[0].facts).toContainEqual(
    expect.objectContaining({ label: "Arrives", before: expect.any(String) }),
  );
  expect((await approveFirst()).order.status).toBe("awaiting_deposit");
});

test("an address waits until an order has used it for that customer, even if it was typed into the book", async () => {
  const { call, as, approveFirst } = await deskWith({ newAddresses: true });
  const { id: customerId } = await call("customers.create", {
    kind: "company",
    fields: { legalName: "Sample Ltd" },
  });
  await call("addressBook.add", { customerId, label: "Main", asset: "USDT:TRX", address: TRON_ADDRESS });
  const place = async (request) =>
    (
      await call("orders.place", {
        quoteId: (await quoteAt(call, "Alder", request)).id,
        address: TRON_ADDRESS,
      })
    ).status;
  expect(await place({ customerId })).toBe("awaiting_approval");
  await as("Ben");
  await approveFirst();
  expect([await place({ customerId }), await place({})]).toEqual(["awaiting_deposit", "awaiting_approval"]);
  expect((await call("addressBook.list", { customerId })).entries).toMatchObject([
    { label: "Main", usedAt: expect.any(String) },
  ]);
});

test("a change to the rules waits, and is void once another has been made", async () => {
  const { call, as, approveFirst, waiting } = await deskWith(LARGE);
  for (const rules of [{ ...NO_RULES, withdrawals: true }, NO_RULES, NO_RULES])
    await expect(call("approvals.setRules", rules)).rejects.toThrow(waits);
  expect(await waiting()).toHaveLength(2);
  await as("Ben");
  await approveFirst();
  await expect(approveFirst()).rejects.toThrow(refusal("plan_changed", /void/));
  expect(await call("approvals.rules")).toEqual({ ...NO_RULES, withdrawals: true });
});

test("a connection's new secret waits unseen, and its change voids an order that waited there", async () => {
  const { call, as, waiting, simulators, folder } = await deskWith({ ...LARGE, connections: true });
  const { id } = await placeAt(call, "FixedFloat");
  const { name, input } = simulators.connections().find((each) => each.name === "FixedFloat");
  const { path } = (await call("providers.list")).providers
    .find((each) => each.id === input.provider)
    .fields.findLast(({ kind }) => kind === "secret");
  await expect(
    call("connections.update", { name, input: { ...input, [path]: "a-new-secret" } }),
  ).rejects.toThrow(waits);
  await expect(call("connections.remove", { name: "Birch" })).rejects.toThrow(waits);
  const [order, change, removal] = await waiting();
  const rows = (await databaseOf(folder))
    .prepare("SELECT record FROM approvals UNION SELECT detail FROM audit")
    .all();
  expect(JSON.stringify([rows, change])).not.toContain("a-new-secret");
  expect((await call("connections.check", { name })).ok).toBe(true);

  await as("Ben");
  await call("approvals.approve", change);
  await call("approvals.approve", removal);
  expect((await call("connections.check", { name })).ok).toBe(false);
  expect((await call("connections.list")).connections.map((each) => each.name)).not.toContain("Birch");
  await expect(call("approvals.approve", order)).rejects.toThrow(
    refusal("plan_changed", /FixedFloat has changed/),
  );
  expect((await call("orders.get", { id })).order.status).toBe("cancelled");
});

test("a submission is sent only once approved, and an edit to the dossier voids its request", async () => {
  const { call, as, submit, approveFirst, remote, id, waiting } = await staffed(await office(), {
    submissions: true,
  });
  await expect(submit()).rejects.toThrow(waits);
  await call("parties.patch", { id, fields: { legalName: "Other Ltd" } });
  await expect(submit()).rejects.toThrow(waits);
  await as("Ben");
  await expect(approveFirst()).rejects.toThrow(refusal("plan_changed", /void/));
  expect(remote.requests).toEqual([]);
  expect(JSON.stringify((await waiting())[0].parts)).toContain("Other Ltd");
  await approveFirst();
  expect(remote.requests).toContain("run account");
});

test("a refund to a new address is sent only once approved", async () => {
  const opened = await deskWithSimulators({ clock: manualClock() });
  const { id, providerOrderId } = await placeAt(opened.call, "FixedFloat");
  const simulator = opened.simulators.get("FixedFloat");
  simulator.control(providerOrderId, "underpay");
  const { call, as, approveFirst } = await staffed(opened, { newAddresses: true });
  const address = sampleAddress("BTC");
  await expect(call("orders.act", { id, action: "refund", address })).rejects.toThrow(waits);
  expect(simulator.orders()[0].actions).toEqual([]);
  await as("Ben");
  expect((await approveFirst()).order.status).toBe("refunding");
  expect(simulator.orders()[0].actions).toMatchObject([{ action: "refund", address }]);
});

test("a withdrawal waits, and after its offer has expired is prepared again and confirmed once", async () => {
  const desk = await accountDesk();
  const { networks } = await desk.ask("transfers.networks", { coin: "BTC" });
  const { id: addressId } = await desk.ask("transfers.addAddress", {
    coin: "BTC",
    networkId: networks.find(({ asset }) => asset === "BTC").id,
    address: sampleAddress("BTC"),
    travelRule: { hosting: "self_hosted", vaspId: null, hostName: null, isCustomers: true, ownerName: null },
  });
  const { as, approveFirst } = await staffed(desk, { withdrawals: true });
  const asked = await desk.place({ kind: "withdrawal", addressId, amount: "0.1" });
  expect(asked.status).toBe("awaiting_approval");
  desk.clock.advance(HOUR_MS);
  await as("Ben");
  const { order } = await approveFirst();
  expect(order).toMatchObject({ id: asked.id, payout: asked.payout, providerOrderId: expect.any(String) });
  expect(order.quoted.quoteId).not.toBe(asked.quoted.quoteId);
  expect(
    desk.heard.filter(({ method, url }) => method === "PATCH" && url.includes("withdrawals/")),
  ).toHaveLength(1);
});

test("a script's order waits with exit status 0, and a second person's command places it", async () => {
  const { call, desk, folder } = await deskWith(LARGE);
  const { id: quoteId } = await quoteAt(call, "Alder");
  await desk.close();
  const run = (name, ...args) =>
    bureauJson(args, { data: folder, env: { BUREAU_USER: name, BUREAU_PASSWORD: password } });
  const created = await run("Ann", "order", "create", "--quote", quoteId, "--address", TRON_ADDRESS);
  expect(created).toMatchObject({ status: 0, json: { status: "awaiting_approval" } });
  const [{ id, fingerprint }] = (await run("Ben", "approval", "list")).json.waiting;
  const approved = await run("Ben", "approval", "approve", id, "--fingerprint", fingerprint);
  expect(approved).toMatchObject({
    status: 0,
    json: { order: { id: created.json.id, status: "awaiting_deposit" } },
  });
}, 120_000);

test("an address that was listed while its order waited is not paid on approval", async () => {
  const { call, desk, as, approveFirst, sent } = await deskWith(LARGE);
  await placeAt(call, "FixedFloat");
  const path = join(scratchFolder(), "own.csv");
  writeFileSync(path, `id,name,type,addresses\n1,Ivor Specimen,person,${TRON_ADDRESS}`);
  await call("lists.load", { fileIds: [(await desk.files.offer(path)).id] });
  await as("Ben");
  await expect(approveFirst()).rejects.toThrow(refusal("sanctions_hit"));
  expect(await sent()).toBe(0);
});
