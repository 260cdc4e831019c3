import { describe, expect, test, vi } from "vitest";
import { CONTENT_FAULTS } from "../../../../src/main/practice/simulators/faults.ts";
import { CALL_ROLES, FAULTS } from "../../../../src/main/practice/simulators/server.ts";
import { HOUR_MS } from "../../../../src/shared/time.ts";
import { FIXEDFLOAT_ORDER, openDesk, STEP_MS, TRUSTEE_ESTIMATE, TRUSTEE_ORDER } from "./desk.ts";

describe.each([
  ["over a socket", true],
  ["with no socket", false],
])("transport faults %s", (_, socket) => {
  async function createWith(fault, init = {}) {
    const desk = await openDesk({ socket });
    const injection = desk.faults.inject({ simulator: "FixedFloat", call: "create", fault });
    const reply = desk.callFixedFloat("create", FIXEDFLOAT_ORDER, { redirect: "manual", ...init });
    return { desk, injection, reply, placed: () => desk.get("FixedFloat").orders().length };
  }

  test.each([
    ["server_error_before", 500, 0],
    ["server_error_after", 502, 1],
    ["rate_limited", 429, 0],
    ["rate_limited_retry_after", 429, 0],
    ["html_before", 403, 0],
    ["html_after", 200, 1],
    ["truncated_json", 200, 1],
    ["empty_body", 200, 1],
    ["outage", 503, 0],
  ])("%s answers %i with no JSON and leaves %i orders", async (fault, status, orders) => {
    const { reply, placed } = await createWith(fault);
    const response = await reply;
    expect([response.status, placed()]).toEqual([status, orders]);
    expect(response.headers.has("retry-after")).toBe(fault === "rate_limited_retry_after");
    await expect(response.json()).rejects.toThrow(SyntaxError);
  });

  test.each([
    ["dropped_before", 0],
    ["dropped_after", 1],
  ])("%s ends the connection and leaves %i orders", async (fault, orders) => {
    const { reply, placed } = await createWith(fault);
    await expect(reply).rejects.toThrow("fetch failed");
    expect(placed()).toBe(orders);
  });

  test.each([
    ["timeout_before", 0],
    ["timeout_after", 1],
  ])("%s hangs until the caller gives up, and leaves %i orders", async (fault, orders) => {
    const { reply, placed } = await createWith(fault, { signal: AbortSignal.timeout(400) });
    await expect(reply).rejects.toMatchObject({ name: "TimeoutError" });
    expect(placed()).toBe(orders);
  });

  test("closing ends a request that hangs", async () => {
    const { desk, injection, reply } = await createWith("timeout_before");
    await vi.waitFor(() => expect(injection.fired).toBe(1));
    await Promise.all([expect(reply).rejects.toThrow("fetch failed"), desk.close()]);
  });

  test("a huge reply is over 100 MB", async () => {
    let bytes = 0;
    for await (const chunk of (await (await createWith("huge_reply")).reply).body) bytes += chunk.length;
    expect(bytes).toBeGreaterThan(100 * 1024 * 1024);
  });

  test("a drip keeps coming until the caller gives up", async () => {
    const caller = new AbortController();
    const reader = (
      await (
        await createWith("endless_drip", { signal: caller.signal })
      ).reply
    ).body.getReader();
    for (let drop = 0; drop < 3; drop++) expect((await reader.read()).done).toBe(false);
    const waiting = reader.read().then(() => reader.read());
    caller.abort();
    await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
  });

  test("whoever follows a redirect is counted", async () => {
    const { desk, reply } = await createWith("redirect");
    const location = (await reply).headers.get("location");
    expect([location.startsWith(`${desk.origin}/`), desk.faults.redirectVisitors()]).toEqual([false, 0]);
    await (socket ? fetch(location) : desk.fetch(new Request(location)));
    expect(desk.faults.redirectVisitors()).toBe(1);
  });
});

test("a fault strikes only its simulator and its kind of call, as often as asked", async () => {
  const desk = await openDesk();
  const target = { simulator: "Alder", call: "quote", fault: "html_before" };
  desk.faults.inject({ ...target, times: 2 });
  const statuses = [];
  for (const call of [
    "Birch estimate",
    "Alder create",
    "Alder estimate",
    "Alder estimate",
    "Alder estimate",
  ]) {
    statuses.push((await desk.callTrustee(...call.split(" "), TRUSTEE_ORDER)).status);
  }
  expect(statuses).toEqual([200, 200, 403, 403, 200]);
  expect(desk.faults.fired()).toEqual([target, target]);
});

test("an outage lasts until it is cleared", async () => {
  const desk = await openDesk();
  const status = async (method) => (await desk.callFixedFloat(method, FIXEDFLOAT_ORDER)).status;
  desk.faults.inject({ simulator: "FixedFloat", fault: "outage" });
  expect([await status("ccies"), await status("price")]).toEqual([503, 503]);
  desk.faults.clear();
  expect(await status("price")).toBe(200);
});

test("only the signature faults cannot strike FixedFloat, and injecting one says so", async () => {
  const { faults } = await openDesk();
  const absent = (simulator) => FAULTS.filter((fault) => !faults.applies({ simulator, fault }));
  expect([absent("FixedFloat"), absent("Cedar")]).toEqual([["wrong_signature", "missing_signature"], []]);
  expect(() => faults.inject({ simulator: "FixedFloat", fault: "wrong_signature" })).toThrow(/cannot strike/);
});

describe("content faults", () => {
  /** One good call of each role, on an order that is under way or, for "act", stuck. */
  async function goodCall(desk, name, role) {
    if (name === "FixedFloat") {
      const { id, token } = (await desk.fixedFloat("create", FIXEDFLOAT_ORDER)).data;
      desk.get(name).control(id, role === "act" ? "underpay" : "pay");
      const method = {
        catalogue: "ccies",
        quote: "price",
        create: "create",
        poll: "order",
        act: "emergency",
      }[role];
      return () => desk.callFixedFloat(method, { ...FIXEDFLOAT_ORDER, id, token, choice: "EXCHANGE" });
    }
    const { id } = await desk.trustee(name, "create", TRUSTEE_ORDER);
    desk.get(name).control(id, role === "act" ? "expire" : "pay");
    const method = { catalogue: "rates", quote: "estimate", create: "create", poll: "check", act: "restore" }[
      role
    ];
    return () => desk.callTrustee(name, method, { ...TRUSTEE_ORDER, id });
  }

  async function replyTo(name, role, fault) {
    const desk = await openDesk({ socket: false });
    const call = await goodCall(desk, name, role);
    if (fault && !desk.faults.applies({ simulator: name, call: role, fault })) return null;
    if (fault) desk.faults.inject({ simulator: name, call: role, fault });
    const reply = await call();
    const text = await reply.text();
    const signed =
      name === "Birch" && role !== "catalogue" ? desk.isSigned(name, reply, JSON.parse(text)) : null;
    return { status: reply.status, text, signed, dateMs: Date.parse(reply.headers.get("date")) };
  }

  test.each(["FixedFloat", "Birch"].flatMap((name) => CALL_ROLES.map((role) => [name, role])))(
    "at %s, each spoils a successful %s reply in its own way, and the signature only if that is the fault",
    async (name, role) => {
      const clean = await replyTo(name, role, null);
      const texts = [clean.text];
      for (const fault of CONTENT_FAULTS) {
        const reply = await replyTo(name, role, fault);
        if (!reply) continue;
        expect(reply.status, fault).toBe(200);
        expect(reply.signed, fault).toBe(clean.signed && !fault.endsWith("_signature"));
        expect(reply.dateMs - clean.dateMs, fault).toBe(fault === "clock_off" ? 5 * HOUR_MS : 0);
        if (fault.endsWith("_signature") || fault === "clock_off") continue;
        expect(texts, fault).not.toContain(reply.text);
        texts.push(reply.text);
      }
      expect(texts.length).toBeGreaterThan(1);
    },
  );

  test("a deposit address missing from the create reply comes with the next poll", async () => {
    const desk = await openDesk();
    desk.faults.inject({ simulator: "FixedFloat", call: "create", fault: "late_deposit_address" });
    const { id, token, from } = (await desk.fixedFloat("create", FIXEDFLOAT_ORDER)).data;
    expect(from.address).toBeNull();
    expect((await desk.fixedFloat("order", { id, token })).data.from.address).toMatch(/^practice-/);
  });

  test("worse amounts are the order's own, and stay worse to the end", async () => {
    const desk = await openDesk();
    const quoted = await desk.trustee("Alder", "estimate", TRUSTEE_ESTIMATE);
    desk.faults.inject({ simulator: "Alder", call: "create", fault: "worse_amounts" });
    const { id, toAmount } = await desk.trustee("Alder", "create", TRUSTEE_ORDER);
    expect(toAmount / quoted.toAmount).toBeCloseTo(0.9);
    desk.get("Alder").control(id, "pay");
    desk.pass(3 * STEP_MS);
    expect(await desk.trustee("Alder", "check", { id })).toMatchObject({ status: "COMPLETED", toAmount });
  });

  test("a clock that is off shifts an order's times along with the Date header", async () => {
    const desk = await openDesk();
    desk.faults.inject({ simulator: "FixedFloat", call: "create", fault: "clock_off" });
    const reply = await desk.callFixedFloat("create", FIXEDFLOAT_ORDER);
    const reg = Date.parse(reply.headers.get("date")) / 1000;
    expect((await reply.json()).data.time).toMatchObject({ reg, expiration: reg + 1800, left: 1800 });
  });
});
