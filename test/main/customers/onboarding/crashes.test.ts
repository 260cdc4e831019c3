import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { lostReply, office, outage } from "./office.ts";

/** From a crash until the restart, nothing is saved and no request leaves: all that a killed process can do. */
const power = vi.hoisted(() => ({ isOff: false, savesLeft: Number.POSITIVE_INFINITY }));

vi.mock("../../../../src/main/customers/changes.ts", async (original) => {
  const changes = await original();
  return {
    ...changes,
    changingCustomers: (context, work) =>
      changes.changingCustomers(context, () => {
        const result = work();
        if (power.savesLeft-- <= 0) power.isOff = true;
        if (power.isOff) throw new Error("Killed before the commit.");
        return result;
      }),
  };
});

const FAULTS = {
  none: (effect) => effect(),
  outage: () => Promise.reject(outage()),
  "request lost": () => Promise.reject(lostReply()),
  "reply lost": (effect) => {
    effect();
    throw lostReply();
  },
  "killed while sending": () => {
    power.isOff = true;
    throw new Error("Killed.");
  },
  "killed before the reply": (effect) => {
    effect();
    power.isOff = true;
    throw new Error("Killed.");
  },
};

const lifeArbitrary = fc.record({
  faults: fc.array(fc.constantFrom("none", "none", ...Object.keys(FAULTS)), { maxLength: 6 }),
  savesLeft: fc.option(fc.nat(12), { nil: Number.POSITIVE_INFINITY, freq: 2 }),
  goesOnBy: fc.constantFrom("resume", "sync", "stop"),
});
const CALM = { faults: [], savesLeft: Number.POSITIVE_INFINITY, goesOnBy: "resume" };

/** One run of the process, from its start to its crash or the end of its work. */
async function live({ call, remote }, ask, { faults, savesLeft, goesOnBy }) {
  const left = [...faults];
  const { plan } = await ask("prepare");
  power.savesLeft = savesLeft;
  remote.intercept = (_name, effect) =>
    power.isOff ? Promise.reject(new Error("Killed.")) : FAULTS[left.shift() ?? "none"](effect);
  const work = plan?.steps.length
    ? ask("submit", plan)
    : goesOnBy === "sync"
      ? call("orders.sync")
      : ask(goesOnBy);
  await work.catch((error) => {
    if (!power.isOff && goesOnBy !== "stop") throw error;
  });
  Object.assign(power, { isOff: false, savesLeft: Number.POSITIVE_INFINITY });
  const keys = remote.things.map(({ key }) => key);
  expect(keys).toEqual([...new Set(keys)]);
}

/** A new company is submitted, edited and submitted again. Each time, the provider must end up holding just it. */
async function onboardThrough(desk, firstLives, secondLives) {
  const { call, remote } = desk;
  remote.things = [];
  const fields = { legalName: "First Ltd", email: "desk@sample.example" };
  const { id } = await call("customers.create", { kind: "company", fields });
  const ask = (name, input = {}) => desk.ask(name, { ...input, customerId: id });
  const appoint = async (lastName) => {
    const party = await call("parties.create", { kind: "person", fields: { lastName } });
    return call("roles.set", { companyId: id, partyId: party.id, kind: "director" });
  };
  async function expectToReach(lives, payloads) {
    for (const life of [...lives, CALM]) await live(desk, ask, life);
    expect(remote.things.map(({ payload }) => payload).sort()).toEqual(payloads);
    expect(await ask("refresh")).toMatchObject({ plan: { steps: [] }, problem: null });
  }

  const leaving = await appoint("Alpha");
  await expectToReach(firstLives, ["Alpha", "First Ltd", fields.email]);
  await call("roles.remove", leaving);
  await call("parties.patch", { id, fields: { legalName: "Second Ltd" } });
  await appoint("Beta");
  await expectToReach(secondLives, ["Beta", "Second Ltd", fields.email]);
  remote.state = "approved";
  await ask("refresh");
  remote.state = "waiting_on_provider";
}

test("killed at each save or each request in turn, a submission ends with everything there once", async () => {
  const desk = await office();
  const atSaves = Array.from({ length: 10 }, (_, savesLeft) => ({ ...CALM, savesLeft }));
  const atRequests = [0, 1, 2, 3].flatMap((passed) =>
    Object.keys(FAULTS).map((fault) => ({ ...CALM, faults: [...Array(passed).fill("none"), fault] })),
  );
  for (const life of [...atSaves, ...atRequests]) await onboardThrough(desk, [life], [life]);
  expect(await desk.call("audit.verify")).toMatchObject({ ok: true });
}, 60_000);

test("through any run of crashes, outages and stops, nothing is doubled and nothing is lost", async () => {
  const desk = await office();
  const lives = fc.array(lifeArbitrary, { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(lives, lives, (first, second) => onboardThrough(desk, first, second)),
    { numRuns: 25 },
  );
}, 60_000);
