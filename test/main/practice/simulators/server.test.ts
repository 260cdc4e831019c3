import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryStore } from "../../../../src/main/practice/simulators/server.ts";
import { HOUR_MS } from "../../../../src/shared/time.ts";
import { FIXEDFLOAT_ORDER, openDesk, STEP_MS, TRUSTEE_ORDER } from "./desk.ts";

test("orders outlive a restart, move on meanwhile, and no id is given twice", async () => {
  const options = { store: memoryStore(), spec: { paysItselfAfterMs: STEP_MS } };
  const first = await openDesk(options);
  const { id } = await first.trustee("Alder", "create", TRUSTEE_ORDER);
  await first.close();
  const second = await openDesk(options);
  await second.trustee("Alder", "create", TRUSTEE_ORDER);
  second.pass(HOUR_MS);
  expect(await second.trustee("Alder", "check", { id })).toMatchObject({ status: "COMPLETED" });
  expect([second.get("Alder").orders().length, second.get("Birch").orders().length]).toEqual([2, 0]);
});

test("a connection lists only the methods that its exchanger has", async () => {
  const desk = await openDesk();
  expect(Object.keys(desk.input("Cedar").urls)).toEqual(["rates", "estimate", "create", "check"]);
  expect((await fetch(`${desk.origin}/Cedar/cancel`, { method: "POST" })).status).toBe(404);
});

test("replies are dated by the simulators' clock", async () => {
  const desk = await openDesk();
  for (const reply of [await desk.callFixedFloat("ccies"), await fetch(`${desk.origin}/nobody`)]) {
    expect(Date.parse(reply.headers.get("date"))).toBe(desk.clock.nowMs());
  }
});

test("serving leaves the global Request and Response alone", async () => {
  const before = [Request, Response];
  await openDesk();
  expect([Request, Response]).toEqual(before);
});

test("whatever the panel does, an order that has ended stays ended", async () => {
  const desk = await openDesk({ socket: false, spec: { paysItselfAfterMs: 5 * STEP_MS } });
  const moves = fc.array(fc.record({ choice: fc.nat(), waitMs: fc.nat(4 * STEP_MS) }), { maxLength: 12 });
  const property = fc.asyncProperty(fc.constantFrom("FixedFloat", "Alder"), moves, async (name, script) => {
    desk.pass(HOUR_MS);
    const { id, token } =
      name === "Alder"
        ? await desk.trustee(name, "create", TRUSTEE_ORDER)
        : (await desk.fixedFloat("create", FIXEDFLOAT_ORDER)).data;
    let ending = null;
    for (const { choice, waitMs } of script) {
      const controls = desk.get(name).controls(id);
      if (controls.length > 0 && choice % 3 > 0)
        desk.get(name).control(id, controls[choice % controls.length]);
      desk.pass(waitMs);
      const report =
        name === "Alder"
          ? await desk.trustee(name, "check", { id })
          : (await desk.fixedFloat("order", { id, token })).data;
      if (ending) expect(report.status).toBe(ending);
      if (["DONE", "COMPLETED", "REFUNDED"].includes(report.status)) ending = report.status;
    }
  });
  await fc.assert(property);
});
