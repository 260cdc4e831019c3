import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/main/providers/budget.ts";
import { HOUR_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { ROOMY_RULE, scratchLine } from "../../support/line.ts";

const rule = { ...ROOMY_RULE, limit: 100, reserve: 40 };
const TIMEOUT_MS = 20_000;

const steps = fc.array(
  fc.record({
    afterMs: fc.nat(8_000),
    weight: fc.constantFrom(1, 10, 25, 50),
    priority: fc.constantFrom("poll", "person"),
    outwardMs: fc.nat(TIMEOUT_MS / 2),
    homewardMs: fc.nat(TIMEOUT_MS / 2),
    mishap: fc.constantFrom(null, null, null, null, null, "killed", "clock set back"),
  }),
  { minLength: 40, maxLength: 80 },
);

test("whatever the latency, kills and steps back of the clock, a provider never sees more than the limit", () => {
  fc.assert(
    fc.property(steps, (planned) => {
      let [trueMs, skewMs, savedAtMs] = [0, 0, 0];
      const read = () => trueMs + skewMs;
      let budget = new Budget(read);
      let saved = budget.snapshot();
      let flying = [];
      const arrivals = [];
      for (const { afterMs, weight, priority, outwardMs, homewardMs, mishap } of planned) {
        const untilMs = trueMs + afterMs;
        flying.sort((a, b) => a.backAtMs - b.backAtMs);
        while (flying[0]?.backAtMs <= untilMs) {
          trueMs = flying[0].backAtMs;
          budget.settle(flying.shift().spend, rule.windowMs);
        }
        trueMs = untilMs;
        if (mishap === "clock set back") skewMs -= HOUR_MS;
        if (mishap === "killed") [budget, flying] = [new Budget(read, saved, trueMs - savedAtMs), []];
        if (budget.waitMs(rule, weight, priority) > 0) continue;
        const spend = budget.spend(weight, TIMEOUT_MS + rule.windowMs);
        [saved, savedAtMs] = [budget.snapshot(), trueMs];
        flying.push({ spend, backAtMs: trueMs + outwardMs + homewardMs });
        arrivals.push({ atMs: trueMs + outwardMs, weight, priority });
      }
      expect(arrivals.length).toBeGreaterThan(0);
      const total = (some) => some.reduce((sum, { weight }) => sum + weight, 0);
      for (const first of arrivals) {
        const seen = arrivals.filter(({ atMs }) => atMs >= first.atMs && atMs < first.atMs + rule.windowMs);
        expect(total(seen)).toBeLessThanOrEqual(rule.limit);
        expect(total(seen.filter(({ priority }) => priority === "poll"))).toBeLessThanOrEqual(60);
      }
    }),
  );
});

test("the wait that is named is enough, and none of it is needless", () => {
  fc.assert(
    fc.property(steps, (planned) => {
      const clock = manualClock();
      const budget = new Budget(clock.nowMs);
      for (const { afterMs, weight, priority } of planned) {
        clock.advance(afterMs);
        const waitMs = budget.waitMs(rule, weight, priority);
        if (waitMs > 0) {
          clock.advance(waitMs - 1);
          expect(budget.waitMs(rule, weight, priority)).toBe(1);
          clock.advance(1);
        }
        expect(budget.waitMs(rule, weight, priority)).toBe(0);
        budget.settle(budget.spend(weight, TIMEOUT_MS), rule.windowMs);
      }
    }),
  );
});

function budgeted(options = {}) {
  const clock = manualClock();
  return { clock, line: scratchLine({ rule, clock, fetch: async () => new Response("{}"), ...options }) };
}

function spend(line, weight, priority = "person") {
  const request = { operation: "create", method: "POST", url: "http://127.0.0.1/", priority, weight };
  return line.wire.send(request, ({ status }) => status);
}

test("polls leave the reserve to a person, who is told how long to wait when it is gone too", async () => {
  const { line, clock } = budgeted();
  await spend(line, 60, "poll");
  await expect(spend(line, 1, "poll")).rejects.toMatchObject({ code: "rate_limited" });
  clock.advance(15_000);
  await spend(line, 40);
  await expect(spend(line, 1)).rejects.toMatchObject({
    message: "The request budget of sample is used up. Try again in 45 seconds.",
    details: { mayHaveActed: false, retryAfterMs: 45_000 },
  });
  await expect(spend(line, 101)).rejects.toThrow("too small for this request");
});

test("a budget is shared by connections with its key, outlives a restart, and does not store the key", async () => {
  const { line, clock } = budgeted();
  const twin = scratchLine({ db: line.db, name: "twin", rule, clock });
  await spend(line, 70);
  expect(twin.budgetWaitMs(50, "person")).toBe(60_000);
  expect(line.reopen().budgetWaitMs(50, "person")).toBe(60_000);
  expect(line.reopen({ rule: { ...rule, key: "other" } }).budgetWaitMs(50, "person")).toBe(0);
  expect(JSON.stringify(line.db.prepare("SELECT * FROM budgets").all())).not.toContain(rule.key);
});

test("a request is paid for on disk before it leaves, up to its deadline", async () => {
  let waitAfterKillMs;
  const { line } = budgeted({
    async fetch() {
      waitAfterKillMs = line.reopen().budgetWaitMs(50, "person");
      return new Response("{}");
    },
  });
  await spend(line, 70);
  expect(waitAfterKillMs).toBe(70_000);
});

test.each([HOUR_MS, -HOUR_MS])(
  "setting the clock by %i ms neither refills a budget nor holds it",
  async (jumpMs) => {
    const uptime = manualClock(HOUR_MS);
    const { line, clock } = budgeted({ uptimeMs: uptime.nowMs });
    await spend(line, 100);
    clock.advance(jumpMs);
    uptime.advance(10_000);
    expect(line.budgetWaitMs(1, "person")).toBe(50_000);
    expect(line.reopen().budgetWaitMs(1, "person")).toBe(50_000);
  },
);

test.each([
  ["seconds", { "retry-after": "17" }, 17_000],
  [
    "a date on its own clock",
    { date: "Fri, 01 May 2026 10:00:00 GMT", "retry-after": "Fri, 01 May 2026 10:00:25 GMT" },
    25_000,
  ],
  ["a year", { "retry-after": "31536000" }, HOUR_MS],
  ["nonsense", { "retry-after": "soon" }, 60_000],
  ["nothing", {}, 60_000],
])("a 429 that names %s holds every request, after a restart too", async (_, headers, pauseMs) => {
  const { line } = budgeted({ fetch: async () => new Response("", { status: 429, headers }) });
  await expect(spend(line, 1)).rejects.toMatchObject({
    code: "rate_limited",
    details: { mayHaveActed: false },
  });
  line.retryNow();
  await expect(spend(line, 1)).rejects.toThrow("sample asked for a pause");
  expect(line.reopen().budgetWaitMs(1, "person")).toBe(pauseMs);
});
