import { expect, onTestFinished, test } from "vitest";
import { memoryStore, startSimulators } from "../../../../src/main/practice/simulators/server.ts";
import { systemClock } from "../../../../src/shared/time.ts";
import { bureau, bureauJson, serveBureau, startBureau } from "../../../support/command.ts";
import { scratchFolder } from "../../../support/scratch.ts";

const BTC = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
const PAIR = ["quote", "--from", "eth", "--to", "btc"];

async function workspace(...initArgs) {
  const data = scratchFolder();
  const run = (args, input) => bureauJson(args, { data, input });
  expect((await run(["init", ...initArgs])).status).toBe(0);
  async function createArgs() {
    const { json } = await run([...PAIR, "--send", "1"]);
    return ["order", "create", "--quote", json.quotes[0].id, "--address", BTC];
  }
  return { data, run, createArgs, read: (args) => bureau(args, { data }) };
}

/** A live workspace whose one connection, `ff`, is at a simulator that the test controls. */
async function connectedWorkspace() {
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock });
  onTestFinished(() => simulators.close());
  const desk = await workspace();
  const { name, input } = simulators.connections().find((each) => each.input.provider === "fixedfloat");
  expect((await desk.run(["connection", "add", "ff"], JSON.stringify(input))).status).toBe(0);
  const inject = (call, fault) => simulators.faults.inject({ simulator: name, call, fault });
  return { ...desk, input, inject };
}

test("on a practice desk, a quote becomes an order, once, and the order can be found", async () => {
  const { run, read, createArgs } = await workspace("--practice");
  const create = [...(await createArgs()), "--reference", "March retainer"];
  const { status, json: order } = await run(create);
  expect(status).toBe(0);
  expect(order).toMatchObject({
    status: "awaiting_deposit",
    send: { asset: "ETH", amount: "1" },
    payout: { address: BTC },
  });
  expect(await run(create)).toMatchObject({ status: 1, json: { error: { code: "quote_used" } } });

  const { stdout } = await read(["order", "show", order.id]);
  expect(stdout).toMatch(/^Practice/);
  expect(stdout).toContain(order.deposit.address);
  expect((await run(["order", "list", "--search", "March retainer"])).json.orders).toMatchObject([
    { id: order.id },
  ]);
  expect((await run(["order", "list", "--limit", "2"])).json.orders).toHaveLength(2);
  expect(await run(["audit", "verify"])).toMatchObject({ status: 0, json: { ok: true } });
});

test("a bad amount is refused with its cause, and so is one that every provider declines", async () => {
  const { run } = await connectedWorkspace();
  for (const [amount, cause] of [
    ["-1", "negative"],
    ["1,234", "ambiguous"],
  ]) {
    const error = { code: "invalid_amount", message: expect.stringContaining(cause) };
    expect(await run([...PAIR, "--send", amount])).toMatchObject({ status: 1, json: { error } });
  }
  expect(await run([...PAIR, "--send", "0.0000001"])).toMatchObject({
    status: 1,
    json: {
      quotes: [],
      declined: [{ connection: "ff", code: "below_minimum" }],
      error: { code: "no_quote" },
    },
  });
});

test("an order without an answer exits with 3, and one that was refused with 1; both have an id", async () => {
  const { run, createArgs, inject } = await connectedWorkspace();
  inject("create", "dropped_after");
  const unknown = await run(await createArgs());
  expect(unknown).toMatchObject({
    status: 3,
    json: { status: "unknown", error: { code: "outcome_unknown" } },
  });
  expect(unknown.stderr).toContain("Needs a person");
  const settled = await run(["order", "not-placed", unknown.json.id, "--note", "Support has no such order."]);
  expect(settled).toMatchObject({ status: 0, json: { status: "failed" } });

  inject("create", "rate_limited");
  expect(await run(await createArgs())).toMatchObject({
    status: 1,
    json: { id: expect.any(String), status: "failed", error: { code: "rate_limited" } },
  });
});

test("an order tells that it was not screened, and one worse than its quote invites no payment until acknowledged", async () => {
  const { run, read, createArgs, inject } = await connectedWorkspace();
  inject("create", "worse_amounts");
  const { stdout, stderr } = await read(await createArgs());
  const [order] = (await run(["order", "list"])).json.orders;
  expect(stdout).toContain("Do not pay");
  expect(stdout).not.toContain(order.deposit.address);
  expect(stderr).toContain(order.attention[0].message);
  expect(stderr).toContain("Not screened: no sanctions list is loaded.");
  expect((await read(["order", "acknowledge", order.id])).stdout).toContain(order.deposit.address);
});

test("Ctrl-C while an order is being placed waits for the answer, and prints it", async () => {
  const { data, createArgs, inject } = await connectedWorkspace();
  const args = await createArgs();
  const injection = inject("create", "server_error_after");
  const { child, ended } = startBureau([...args, "--json"], { data });
  await expect.poll(() => injection.fired, { interval: 5, timeout: 30_000 }).toBe(1);
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout).status]).toEqual([3, "unknown"]);
});

test("a connection is checked, paused and removed, and its secret is never shown", async () => {
  const { run, input } = await connectedWorkspace();
  expect(await run(["connection", "check", "ff"])).toMatchObject({ status: 0, json: { ok: true } });
  await run(["connection", "add", "wrong"], JSON.stringify({ ...input, apiSecret: "not the secret" }));
  expect(await run(["connection", "check", "wrong"])).toMatchObject({
    status: 1,
    json: { error: { code: "check_failed" } },
  });
  await run(["connection", "remove", "wrong"]);
  await run(["connection", "pause", "ff"]);
  const listed = await run(["connection", "list"]);
  expect(listed.json.connections).toMatchObject([{ name: "ff", provider: "fixedfloat", paused: true }]);
  expect(listed.stdout).not.toContain(input.apiSecret);

  const elsewhere = JSON.stringify({ ...input, baseUrl: "https://exchange.example" });
  expect((await run(["connection", "add", "far"], elsewhere)).json.error.message).toContain("--accept-host");
  expect((await run(["connection", "add", "far", "--accept-host"], elsewhere)).status).toBe(0);
});

test("beside a running console, commands may read but not write, until it is stopped", async () => {
  const { data, run } = await workspace();
  const server = await serveBureau({ data });
  onTestFinished(() => server.stop());
  expect((await run(["order", "list"])).status).toBe(0);
  for (const args of [["order", "sync"], ["serve"]]) {
    const error = { code: "workspace_busy", message: expect.stringContaining("bureau serve") };
    expect(await run(args)).toMatchObject({ status: 1, json: { error } });
  }
  expect((await server.stop("SIGINT")).status).toBe(0);
  expect((await run(["order", "watch", "--for", "0.1"])).status).toBe(0);
});
