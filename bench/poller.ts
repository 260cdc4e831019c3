import Sqlite from "better-sqlite3-multiple-ciphers";
import { createPoller, type Watch } from "../src/main/poller/poller.ts";
import { openLine } from "../src/main/providers/line.ts";
import { lines } from "../src/main/store/migrations/003-lines.ts";
import type { OrderStatus } from "../src/shared/orders.ts";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../src/shared/time.ts";
import { seededRandom } from "../test/support/random.ts";
import type { Figure } from "./run.ts";

const RULE = { key: "sample", limit: 240, reserve: 110, windowMs: MINUTE_MS, placeWeight: 50 };
const POLLS_PER_MINUTE = RULE.limit - RULE.reserve;
const RUN_MS = 4 * HOUR_MS;
const STEP_MS = 200;
const UNDER_WAY: readonly OrderStatus[] = ["deposit_seen", "exchanging", "sending"];

/** Of every 20 orders, 17 await a deposit and change about hourly, and 3 are under way and change about every minute. */
function sampleOrder(index: number): Watch & { changesEveryMs: number } {
  const underWay = UNDER_WAY[index % 20];
  return {
    orderId: String(index),
    connection: "sample",
    status: underWay ?? "awaiting_deposit",
    statusSinceMs: -HOUR_MS,
    checkedAtMs: 0,
    changesEveryMs: underWay ? MINUTE_MS : HOUR_MS,
  };
}

/** 500 orders behind a real line. Each has its own stream of changes, so that both pollers meet the same ones. */
function simulatedDesk() {
  const clock = { atMs: 0, nowMs: () => clock.atMs };
  const db = new Sqlite(":memory:").exec(lines.sql);
  const fetch = async (): Promise<Response> => new Response("{}");
  const random = seededRandom(0);
  const line = openLine({
    db,
    name: "sample",
    provider: "sample",
    rule: RULE,
    secrets: () => [],
    clock,
    random,
    fetch,
    onOutageChanged() {},
  });
  const orders = Array.from({ length: 500 }, (_, index) => {
    const order = sampleOrder(index);
    const draw = seededRandom(index + 1);
    const gapMs = (): number => -Math.log(1 - draw()) * order.changesEveryMs;
    return { ...order, gapMs, changesAtMs: gapMs(), readAtMs: 0 };
  });
  const seen = { polls: 0, changes: 0, delayMs: 0, longestWaitMs: 0 };

  function notice(order: (typeof orders)[number]): boolean {
    const changesBefore = seen.changes;
    for (; order.changesAtMs <= clock.atMs; order.changesAtMs += order.gapMs()) {
      seen.changes += 1;
      seen.delayMs += clock.atMs - order.changesAtMs;
    }
    seen.longestWaitMs = Math.max(seen.longestWaitMs, clock.atMs - order.readAtMs);
    order.readAtMs = clock.atMs;
    return seen.changes > changesBefore;
  }

  async function check(orderId: string): Promise<"changed" | "unchanged"> {
    await line.wire.send(
      { operation: "order", method: "GET", url: "http://127.0.0.1/", priority: "poll" },
      () => null,
    );
    seen.polls += 1;
    const order = orders[Number(orderId)];
    return order && notice(order) ? "changed" : "unchanged";
  }

  async function run(step: () => Promise<void>) {
    for (; clock.atMs < RUN_MS; clock.atMs += STEP_MS) await step();
    // What is still unseen at the end counts too, or starving an order would improve the figures.
    orders.forEach(notice);
    await line.close();
    db.close();
    return { ...seen, meanDelayMs: seen.delayMs / seen.changes };
  }

  return { clock, random, line, orders, check, run };
}

function runPoller() {
  const { clock, random, line, orders, check, run } = simulatedDesk();
  const poller = createPoller({
    clock,
    random,
    check,
    lineOf: () => line,
    pollsPerMinute: () => POLLS_PER_MINUTE,
    housekeep() {},
  });
  for (const order of orders) poller.watch(order);
  return run(poller.tick);
}

function runRoundRobin() {
  const { line, orders, check, run } = simulatedDesk();
  let turn = 0;
  return run(async () => {
    while (line.pollWaitMs() === 0) await check(String(turn++ % orders.length));
  });
}

/** Times steps of one poll each. The line and the check do nothing, so that they cannot hide the scheduler's cost. */
function stepTimer(orderCount: number): () => Promise<number> {
  const clock = { atMs: 0, nowMs: () => clock.atMs };
  const line = { budgetWaitMs: () => 0, pollWaitMs: () => 0, failuresInARow: () => 0, retryNow() {} };
  const poller = createPoller({
    clock,
    random: seededRandom(0),
    lineOf: () => line,
    pollsPerMinute: () => MINUTE_MS / SECOND_MS,
    check: async () => "unchanged",
    housekeep() {},
  });
  for (let index = 0; index < orderCount; index++) poller.watch(sampleOrder(index));
  return async () => {
    const steps = 30_000;
    const before = process.cpuUsage();
    for (let step = 0; step < steps; step++) {
      clock.atMs += SECOND_MS;
      await poller.tick();
    }
    const { user, system } = process.cpuUsage(before);
    return (user + system) / steps;
  };
}

async function medianStepCosts(orderCounts: number[]): Promise<number[]> {
  const timers = orderCounts.map((count) => ({ time: stepTimer(count), costs: [] as number[] }));
  const rounds = 7;
  for (let round = 0; round < rounds; round++) {
    for (const { time, costs } of timers) costs.push(await time());
  }
  return timers.map(({ costs }) => costs.sort((a, b) => a - b)[Math.floor(rounds / 2)] ?? Number.NaN);
}

export async function measure(): Promise<Figure[]> {
  const [few = Number.NaN, many = Number.NaN] = await medianStepCosts([5_000, 50_000]);
  const bureau = await runPoller();
  const roundRobin = await runRoundRobin();
  const delayRatio = bureau.meanDelayMs / roundRobin.meanDelayMs;
  return [
    { name: "Mean delay to detect a change, 500 orders", value: bureau.meanDelayMs / SECOND_MS, unit: "s" },
    { name: "The same by round-robin", value: roundRobin.meanDelayMs / SECOND_MS, unit: "s" },
    { name: "Delay against round-robin", value: delayRatio, unit: "×", atMost: 0.47 },
    { name: "Polls against round-robin", value: bureau.polls / roundRobin.polls, unit: "×", atMost: 1 },
    { name: "Longest wait of any order", value: bureau.longestWaitMs / MINUTE_MS, unit: "min" },
    { name: "The same by round-robin", value: roundRobin.longestWaitMs / MINUTE_MS, unit: "min" },
    { name: "Scheduling step, 5,000 orders", value: few, unit: "µs" },
    { name: "Scheduling step, 50,000 orders", value: many, unit: "µs" },
    { name: "Step cost at ten times the orders", value: many / few, unit: "×", atMost: 2 },
  ];
}
