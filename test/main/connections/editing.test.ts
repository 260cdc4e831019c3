import { expect, test } from "vitest";
import { deskOn, deskWithSimulators } from "../../support/desk.ts";
import { placeAt } from "../../support/orders.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";

const fixedFloatAt = (baseUrl) => ({
  name: "ff",
  input: { provider: "fixedfloat", apiKey: "the-key", apiSecret: "the-secret", baseUrl },
});

async function emptyDesk(kind = "live") {
  const desk = deskOn(scratchFolder());
  await desk.call("workspace.create", { kind });
  return desk;
}

test("no secret comes back from a saved connection", async () => {
  const { call } = await emptyDesk();
  const saved = await call("connections.add", fixedFloatAt("http://127.0.0.1:9"));
  expect(saved.settings).toEqual({ baseUrl: "http://127.0.0.1:9" });
  expect(JSON.stringify(await call("connections.list"))).not.toMatch(/the-key|the-secret/);
});

test.each([
  ["plain HTTP", fixedFloatAt("http://ff.invalid"), refusal("invalid_input", /HTTPS/i)],
  [
    "a host that only begins like loopback",
    fixedFloatAt("http://127.0.0.1.invalid"),
    refusal("invalid_input", /HTTPS/i),
  ],
  [
    "an unknown provider",
    { name: "x", input: { provider: "other" } },
    refusal("invalid_input", /fixedfloat/),
  ],
  [
    "a missing key",
    { name: "x", input: { provider: "fixedfloat", apiKey: "k" } },
    refusal("invalid_input", /apiSecret/),
  ],
])("%s is refused, and nothing is saved", async (_, connection, expected) => {
  const { call } = await emptyDesk();
  await expect(call("connections.add", connection)).rejects.toThrow(expected);
  expect((await call("connections.list")).connections).toEqual([]);
});

test("a host that is not the provider's own must be accepted, once", async () => {
  const { call } = await emptyDesk();
  const mirror = fixedFloatAt("https://ff.io.invalid");
  await expect(call("connections.add", mirror)).rejects.toThrow(
    refusal("unfamiliar_host", /ff\.io\.invalid/),
  );
  await call("connections.add", { ...mirror, acceptHost: true });
  expect((await call("connections.update", mirror)).settings.baseUrl).toBe("https://ff.io.invalid");
});

test("a practice desk takes no connection that leaves this computer", async () => {
  const { call } = await emptyDesk("practice");
  const outside = { ...fixedFloatAt("https://ff.invalid"), acceptHost: true };
  await expect(call("connections.add", outside)).rejects.toThrow(refusal("not_allowed", /live workspace/));
});

test("a name is taken in any letter case, even by two adds at once", async () => {
  const { call } = await emptyDesk();
  const connection = fixedFloatAt("http://127.0.0.1:9");
  const results = await Promise.allSettled([
    call("connections.add", connection),
    call("connections.add", { ...connection, name: "FF" }),
  ]);
  expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, "already_exists"]);
});

test("an edit keeps the secrets that are left blank, and takes those that are not", async () => {
  const { call, simulators } = await deskWithSimulators();
  const { name, input } = simulators.connections()[0];
  await call("connections.update", { name, input: { ...input, apiKey: "", apiSecret: "" } });
  expect((await call("connections.check", { name })).ok).toBe(true);
  await call("connections.update", { name, input: { ...input, apiSecret: "a wrong secret" } });
  expect((await call("connections.check", { name })).ok).toBe(false);
});

test("a connection stays as long as an order needs it", async () => {
  const { call } = await deskWithSimulators();
  const { id } = await placeAt(call, "Alder");
  await expect(call("connections.remove", { name: "Alder" })).rejects.toThrow(
    refusal("not_allowed", /Pause it/),
  );
  await call("orders.act", { id, action: "cancel" });
  await call("connections.remove", { name: "Alder" });
  expect((await call("orders.get", { id })).order.connection).toBe("Alder");
});
