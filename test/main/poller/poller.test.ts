import { expect, onTestFinished, test, vi } from "vitest";
import { createPoller } from "../../../src/main/poller/poller.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../../../src/shared/time.ts";
import { manualClock } from "../../support/clock.ts";
import { ROOMY_RULE, scratchLine } from "../../support/line.ts";

const up = () => new Response("{}");
const down = () => new Response("", { status: 503 });

/** Real lines on one key, and a real poller. Orders are named "a/0", "a/1"…, the longest unchecked first. */
function deskWith(orderCounts, answer = up, rule = { ...ROOMY_RULE, limit: 160 }) {
  const clock = manualClock();
  const { db } = scratchLine({ clock });
  db.pragma("synchronous = OFF");
  const desk = { clock, answer, asked: [], lines: {}, housekeep: vi.fn() };
  async function fetch({ url }) {
    const orderId = new URL(url).pathname.slice(1);
    desk.asked.push(orderId);
    return desk.answer(orderId);
  }
  desk.poller = createPoller({
    clock,
    random: () => 0.5,
    lineOf: (name) => desk.lines[name],
    pollsPerMinute: () => 60,
    housekeep: desk.housekeep,
    check(orderId) {
      const request = {
        operation: "order",
        method: "GET",
        url: `http://127.0.0.1/${orderId}`,
        priority: "poll",
      };
      return desk.lines[orderId[0]].wire.send(request, ({ text }) =>
        text === "{}" ? "unchanged" : "changed",
      );
    },
  });
  for (const [connection, count] of Object.entries(orderCounts)) {
    desk.lines[connection] = scratchLine({ db, name: connection, rule, clock, fetch });
    for (let index = 0; index < count; index++) {
      const sinceMs = clock.nowMs() - DAY_MS + index;
      const standing = { status: "awaiting_deposit", statusSinceMs: sinceMs, checkedAtMs: sinceMs };
      desk.poller.watch({ orderId: `${connection}/${index}`, connection, ...standing });
    }
  }
  /** Gives the orders that were asked about in that time. */
  desk.run = async (durationMs) => {
    desk.asked = [];
    for (let passedMs = 0; passedMs < durationMs; passedMs += 1_000) {
      clock.advance(1_000);
      await desk.poller.tick();
    }
    return desk.asked;
  };
  return desk;
}

test("polls come evenly, not in a burst, and housekeeping twice a minute", async () => {
  const { run, housekeep } = deskWith({ a: 200 });
  expect(await run(10_000)).toHaveLength(11);
  expect(await run(40_000)).toHaveLength(40);
  expect(housekeep).toHaveBeenCalledTimes(2);
});

test("two connections on one key share its budget evenly", async () => {
  const { run } = deskWith({ a: 50, b: 50 });
  const asked = await run(5 * MINUTE_MS);
  expect(asked).toHaveLength(300);
  expect(asked.filter((orderId) => orderId[0] === "a").length).toBeCloseTo(150, -1);
});

test("a provider that is down for an hour is asked little, shows as one outage, and recovers alone", async () => {
  const desk = deskWith({ a: 30 }, down);
  expect((await desk.run(HOUR_MS)).length).toBeLessThan(40);
  expect(desk.lines.a.health().outage.since).toBe("2026-01-01T00:00:01.000Z");
  desk.answer = up;
  expect(new Set(await desk.run(LIMITS.backoffMs + MINUTE_MS)).size).toBe(30);
  expect(desk.lines.a.health().outage).toBeNull();
});

test.each([1, 5])(
  "%i orders whose replies are always bad neither stall a good one nor raise a banner",
  async (bad) => {
    const good = `a/${bad}`;
    const { run, lines } = deskWith({ a: bad + 1 }, (orderId) => (orderId === good ? up() : down()));
    for (let round = 0; round < 20; round++) {
      expect(await run(8_000)).toContain(good);
      expect(lines.a.health().outage).toBeNull();
    }
  },
);

test("after sleep the provider is tried at once, whatever the back-off was", async () => {
  const { run, lines, clock } = deskWith({ a: 3 }, down);
  await run(10 * MINUTE_MS);
  while ((await run(1_000)).length === 0);
  clock.advance(MINUTE_MS + 1);
  expect(lines.a.pollWaitMs()).toBeGreaterThan(MINUTE_MS);
  expect(await run(1_000)).toHaveLength(1);
});

test("polling goes on when the clock is set back, and when housekeeping fails", async () => {
  const { run, clock, housekeep } = deskWith({ a: 1 });
  housekeep.mockImplementation(() => {
    throw new Error("The disk is full.");
  });
  await run(10_000);
  clock.advance(-HOUR_MS);
  expect(await run(31_000)).toHaveLength(10);
});

test("on its own timer, a hung connection gets a few requests, delays no other, and ends with its line", async () => {
  const answer = (orderId) => (orderId[0] === "a" ? new Promise(() => {}) : up());
  const { poller, asked, clock, lines } = deskWith({ a: 20, b: 20 }, answer);
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  poller.start();
  for (let second = 0; second < 9; second++) {
    clock.advance(1_000);
    await vi.advanceTimersByTimeAsync(1_000);
  }
  expect(asked.filter((orderId) => orderId[0] === "a")).toEqual(["a/0", "a/1", "a/2", "a/3"]);
  expect(asked.filter((orderId) => orderId[0] === "b")).toHaveLength(10);
  await Promise.all([poller.stop(), lines.a.close()]);
  expect(vi.getTimerCount()).toBe(0);
});

test("sync asks about every order once, and counts what it found", async () => {
  const answer = (orderId) => ({ "a/1": new Response("news"), "a/2": down() })[orderId] ?? up();
  const { poller, asked, housekeep } = deskWith({ a: 10, b: 2 }, answer);
  poller.unwatch("b/0");
  expect(await poller.sync()).toEqual({ watched: 11, checked: 10, changed: 1, failed: 1 });
  expect(new Set(asked).size).toBe(11);
  expect(housekeep).toHaveBeenCalledOnce();
});

test("sync stops where the budget ends, and the next one takes up the rest first", async () => {
  const { poller, asked, clock } = deskWith({ a: 100 });
  expect(await poller.sync()).toEqual({ watched: 100, checked: 60, changed: 0, failed: 0 });
  clock.advance(MINUTE_MS);
  await poller.sync();
  expect(asked.slice(0, 100)).toEqual(Array.from({ length: 100 }, (_, index) => `a/${index}`));
});

test("sync soon gives up on a provider that is down, and the next sync may ask again", async () => {
  const desk = deskWith({ a: 40 }, down);
  expect(await desk.poller.sync()).toMatchObject({ checked: 0, failed: LIMITS.pollsAtOnce + 1 });
  desk.answer = up;
  expect(await desk.poller.sync()).toMatchObject({ checked: 40, failed: 0 });
});

test("bad orders at the front do not keep sync from the good ones", async () => {
  const { poller } = deskWith({ a: 30 }, (orderId) => (Number(orderId.slice(2)) < 6 ? down() : up()));
  expect(await poller.sync()).toMatchObject({ checked: 24, failed: 6 });
});

test("sync ends in time when a provider is slow", async () => {
  const { poller, clock } = deskWith({ a: 50 }, () => {
    clock.advance(LIMITS.syncMs / 6);
    return up();
  });
  expect((await poller.sync()).checked).toBe(6);
});
