import fc from "fast-check";
import { expect, test } from "vitest";
import { TEMPOS } from "../../../src/main/poller/change-rate.ts";
import { POLL_FLOOR_MS, Schedule } from "../../../src/main/poller/schedule.ts";
import { DAY_MS, HOUR_MS } from "../../../src/shared/time.ts";

const status = fc.constantFrom(...Object.keys(TEMPOS));
const outcome = fc.constantFrom("changed", "unchanged", "failed");
const settled = (status, checkedAtMs = 0) => ({ status, statusSinceMs: -DAY_MS, checkedAtMs });

/** One read a second. Gives the orders in the order in which they were read. */
function readFor(schedule, seconds, outcomeOf = () => "unchanged", fromMs = 0) {
  return Array.from({ length: seconds }, (_, second) => {
    const nowMs = fromMs + second * 1_000;
    const orderId = schedule.next(nowMs);
    if (schedule.begin(orderId, nowMs)) schedule.finish(orderId, outcomeOf(orderId), nowMs);
    return orderId;
  });
}

function scheduleOf(groups) {
  const schedule = new Schedule(0);
  for (const [status, count] of Object.entries(groups)) {
    for (let index = 0; index < count; index++) schedule.watch(`${status} ${index}`, settled(status), 0);
  }
  return schedule;
}

const countOf = (reads, status) => reads.filter((orderId) => orderId?.startsWith(status)).length;

test("whatever happens, only a watched, rested order that is not being read is offered, and none is lost", () => {
  const event = fc.record({
    kind: fc.constantFrom("watch", "watch", "unwatch", "next", "nextProbe", "finish"),
    orderId: fc.constantFrom("a", "b", "c"),
    afterMs: fc.nat(3_000),
    status,
    outcome,
  });
  fc.assert(
    fc.property(fc.array(event, { minLength: 60, maxLength: 120 }), (events) => {
      const schedule = new Schedule(0);
      const [watched, reading, readAtMs] = [new Set(), new Set(), new Map()];
      let nowMs = 0;
      for (const { kind, orderId, afterMs, status, outcome } of events) {
        nowMs += afterMs;
        if (kind === "watch") {
          schedule.watch(
            orderId,
            { status, statusSinceMs: nowMs, checkedAtMs: readAtMs.get(orderId) ?? null },
            nowMs,
          );
          watched.add(orderId);
        } else if (kind === "unwatch") {
          schedule.unwatch(orderId);
          watched.delete(orderId);
        } else if (kind === "finish") {
          schedule.finish(orderId, outcome, nowMs);
          if (reading.delete(orderId)) readAtMs.set(orderId, nowMs);
        } else {
          const offered = schedule[kind](nowMs);
          if (offered === null) continue;
          expect([watched.has(offered), reading.has(offered), schedule.begin(offered, nowMs)]).toEqual([
            true,
            false,
            true,
          ]);
          expect(nowMs - (readAtMs.get(offered) ?? -HOUR_MS)).toBeGreaterThanOrEqual(POLL_FLOOR_MS);
          reading.add(offered);
        }
      }
      for (const orderId of reading) schedule.finish(orderId, "unchanged", nowMs);
      const restedAtMs = nowMs + Math.max(...Object.values(TEMPOS).map(({ restMs }) => restMs));
      expect(new Set(readFor(schedule, 600, undefined, restedAtMs).filter(Boolean))).toEqual(watched);
    }),
  );
});

test("no order starves, whatever the others do", () => {
  fc.assert(
    fc.property(fc.array(fc.record({ status, outcome }), { minLength: 1, maxLength: 12 }), (orders) => {
      const schedule = new Schedule(0);
      for (const [index, order] of orders.entries()) schedule.watch(`${index}`, settled(order.status), 0);
      const reads = readFor(schedule, 4 * 3_600, (orderId) => orders[orderId].outcome);
      expect(new Set(reads.slice(-2 * 3_600).filter(Boolean)).size).toBe(orders.length);
    }),
    { numRuns: 40 },
  );
});

test("a status that proves busier than its peer is read more, but at most ten times as much", () => {
  const schedule = scheduleOf({ exchanging: 20, sending: 20 });
  const reads = readFor(schedule, 20_000, (orderId) =>
    orderId.startsWith("sending") ? "changed" : "unchanged",
  );
  const late = reads.slice(-5_000);
  const ratio = countOf(late, "sending") / countOf(late, "exchanging");
  expect(ratio).toBeGreaterThan(5);
  expect(ratio).toBeLessThanOrEqual(10);
});

test("with budget to spare, an order awaiting its deposit is read every few seconds and an expired one slowly", () => {
  const reads = readFor(scheduleOf({ awaiting_deposit: 1, expired: 1 }), 602);
  expect([countOf(reads, "awaiting_deposit"), countOf(reads, "expired")]).toEqual([200, 10]);
});

test("a new order is read promptly among thousands", () => {
  const schedule = scheduleOf({ exchanging: 3_000 });
  schedule.watch("new", { status: "awaiting_deposit", statusSinceMs: HOUR_MS, checkedAtMs: null }, HOUR_MS);
  expect(readFor(schedule, 3, undefined, HOUR_MS)[2]).toBe("new");
});

test("after a night off, the longest unchecked go first, and their backlog does not hold up a busy order", () => {
  const schedule = new Schedule(0);
  for (let index = 0; index < 2_000; index++)
    schedule.watch(`${index}`, settled("awaiting_deposit", -DAY_MS - index), 0);
  schedule.watch("busy", settled("exchanging", -DAY_MS), 0);
  const reads = readFor(schedule, 600);
  expect(reads.slice(0, 3)).toEqual(["busy", "1999", "1998"]);
  expect(countOf(reads, "busy")).toBeGreaterThan(5);
});
