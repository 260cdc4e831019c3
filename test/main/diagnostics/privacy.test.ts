import { readdirSync, readFileSync, statSync } from "node:fs";
import { homedir, hostname } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { faultsOf } from "../../../src/main/diagnostics/log.ts";
import { openLog } from "../../../src/main/diagnostics/log-files.ts";
import { PROVIDERS } from "../../../src/main/providers/registry.ts";
import { bureauJson } from "../../support/command.ts";
import { deskWithSimulators, PASSPHRASE } from "../../support/desk.ts";
import { placeAt, TRON_ADDRESS } from "../../support/orders.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startScriptedServer } from "../../support/scripted-server.ts";

/** Every planted value has this in it, so that a part of one shows too. */
const MARK = "zqx";
const STAFF = { name: "Zqxstaff Sample", password: "zqx password of the staff" };
const EMAIL = "zqx.sample@zqx.example";

test("neither the logs nor the diagnostics file hold a secret, a name, an address or a folder", async () => {
  const data = join(scratchFolder(), "home", "zqxuser", "desk");
  const logs = join(data, "bureau-logs");
  const log = openLog(logs, "browser");
  const askWhereToSave = () => {
    throw new TypeError(`${EMAIL} in ${data}\n    at Zqxname (${data}/zqx.js:1:1)`, {
      cause: new Error(TRON_ADDRESS),
    });
  };
  const { desk, call, simulators } = await deskWithSimulators({ data, askWhereToSave });
  await call("staff.add", { ...STAFF, role: "administrator" });
  const echo = await startScriptedServer({
    ccies: ({ headers }) => ({ status: 500, body: { msg: `${EMAIL} ${headers["x-api-key"]}` } }),
  });
  const input = {
    provider: "fixedfloat",
    apiKey: "zqxkey",
    apiSecret: "zqxsecret",
    baseUrl: `${echo.origin}/zqxpath`,
  };
  await call("connections.add", { name: "Zqx Trading Ltd", input });
  const { connections } = await call("connections.list");
  for (const { name } of connections) await call("connections.check", { name });

  const customer = await call("customers.create", { kind: "person", name: "Zqxgiven Zqxfamily" });
  await call("parties.patch", { id: customer.id, fields: { email: EMAIL, "address.street": "Zqxstreet 1" } });
  const order = await placeAt(call, connections[0].name, { reference: "zqx reference" });
  await call("orders.note", { id: order.id, text: "zqx note" });
  await call("orders.refresh", { id: order.id });
  await desk.call("orders.get", { id: "zqx id" });
  await desk.dispatch("zqx.call", {});
  await desk.call("staff.signIn", { name: "Zqxstranger", password: "zqx guess" });
  await desk.call("files.save", { id: (await call("diagnostics.create")).file.id });
  const stack = `TypeError: ${EMAIL}\n    at Board (http://127.0.0.1:1/zqxsecret/assets/Board-a1.js:2:3)`;
  await call("diagnostics.screenFailed", { name: "TypeError", message: EMAIL, stack });
  await log.close();

  const file = join(scratchFolder(), "diagnostics.json");
  const env = {
    BUREAU_USER: STAFF.name,
    BUREAU_PASSWORD: STAFF.password,
    HTTPS_PROXY: "http://zqx:zqx@127.0.0.1:9",
  };
  expect((await bureauJson(["diagnostics", file], { data, env })).json).toMatchObject({ file, warnings: [] });
  const report = JSON.parse(readFileSync(file, "utf8"));
  expect(report.workspace).toMatchObject({ kind: "live", watched: 1, orders: { awaiting_deposit: 1 } });
  expect(report.workspace.connections.at(-1)).toMatchObject({ failure: "provider_unavailable" });
  expect(report.log).toMatchObject([
    { event: "started", host: "browser" },
    { event: "workspace.opened", kind: "live" },
    { event: "call.failed", call: "orders.get", code: "not_found" },
    { event: "call.failed", code: "not_found" },
    { event: "call.failed", call: "staff.signIn", code: "sign_in_failed" },
    {
      event: "call.failed",
      call: "files.save",
      code: "internal",
      faults: [{ name: "TypeError" }, { name: "Error" }],
    },
    { event: "error", during: "screen", faults: [{ stack: ["Board Board-a1.js:2:3"] }] },
    { event: "stopped" },
  ]);
  expect(report.log[5].faults[0].stack[0]).toMatch(/^askWhereToSave privacy\.test\.ts:\d+:\d+$/);
  expect(report.requests).toContainEqual(
    expect.objectContaining({ provider: "fixedfloat", method: "POST", endpoint: "create", status: 200 }),
  );
  expect(new Set(report.requests.map(({ provider }) => provider)).size).toBe(PROVIDERS.length);
  expect(report.requests.map(({ endpoint }) => endpoint)).not.toContain("unnamed");

  const keys = simulators.connections().flatMap(({ input }) => Object.entries(input));
  const unwanted = [
    ...keys.flatMap(([name, value]) => (/secret|key|id$/i.test(name) ? value : [])),
    ...[MARK, PASSPHRASE, TRON_ADDRESS, order.deposit.address, order.id, order.providerOrderId, customer.id],
    ...[homedir(), `"${hostname()}"`, process.cwd(), "127.0.0.1"],
  ];
  for (const path of [file, ...readdirSync(logs).map((name) => join(logs, name))]) {
    const text = readFileSync(path, "utf8").toLowerCase();
    expect(unwanted.filter((value) => text.includes(value.toLowerCase()))).toEqual([]);
    expect(statSync(path).mode & 0o077).toBe(0);
  }

  const stranger = await bureauJson(["diagnostics", file], { data });
  expect(stranger.json.error.code).toBe("sign_in_required");
  const locked = await bureauJson(["diagnostics", file], { data, env: { BUREAU_PASSPHRASE: "zqx wrong" } });
  expect(locked).toMatchObject({ status: 0, json: { warnings: [expect.stringContaining("passphrase")] } });
  const { workspace } = JSON.parse(readFileSync(file, "utf8"));
  expect(workspace).toMatchObject({ phase: "closed", problem: "wrong_passphrase" });
  expect(readFileSync(file, "utf8")).not.toMatch(/zqx/i);
});

test("nothing of an error's message reaches its logged stack, whatever it looks like", () => {
  const piece = fc.oneof(fc.string(), fc.constantFrom("\n", `\n    at ${MARK} (/${MARK}/${MARK}.js:1:1)\n`));
  const property = fc.property(fc.array(piece), fc.boolean(), (pieces, isRewritten) => {
    const error = Object.assign(new Error(pieces.join("")), { code: `${MARK} code` });
    void error.stack;
    if (isRewritten) error.message = "";
    expect(JSON.stringify(faultsOf(error))).not.toContain(MARK);
  });
  fc.assert(property);
});
