import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createFiles } from "../src/main/files/files.ts";
import { placeOrder } from "../src/main/orders/placing.ts";
import { sampleAddress } from "../src/main/practice/sample-addresses.ts";
import { memoryStore, practiceRoster, startSimulators } from "../src/main/practice/simulators/server.ts";
import { compareQuotes } from "../src/main/quotes/comparing.ts";
import { createFolder } from "../src/main/workspace/folder.ts";
import { HANDLERS } from "../src/main/workspace/handlers.ts";
import { openWorkspace } from "../src/main/workspace/workspace.ts";
import { quoteCalls } from "../src/shared/contract/quotes.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "../src/shared/time.ts";
import { manualClock } from "../test/support/clock.ts";
import { seededRandom } from "../test/support/random.ts";
import type { Figure } from "./run.ts";

const OPEN_ORDERS = 5_000;
const EXCHANGER = "Alder";
/** A step makes up for five seconds at most, so the day holds a twelfth of a real day's polls. */
const STEP_MS = MINUTE_MS;
const STEPS_PER_PAYMENT = 3;
/** By then the code is compiled and the request log is full. */
const WARM_UP_MS = 2 * HOUR_MS;

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

async function memoryInUse(): Promise<{ heap: number; resident: number }> {
  // Requests are released by finalizers, which run between collections.
  for (let round = 0; round < 3; round++) {
    await setImmediate();
    collectGarbage();
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return { heap: heapUsed + external, resident: rss };
}

/** The real core and client watch a simulated exchanger. Each order that is paid is replaced by a new one. */
async function liveThroughDay(folder: string): Promise<Figure[]> {
  const clock = manualClock();
  const random = seededRandom("day");
  const pace = { latencyMs: 0, paysItselfAfterMs: null, expiresAfterMs: 2 * DAY_MS };
  const roster = practiceRoster(pace).filter(({ name }) => name === EXCHANGER);
  let polls = 0;
  const onRequest = ({ role }: { role: string }) => {
    if (role === "poll") polls++;
  };
  const simulators = await startSimulators({ store: memoryStore(), clock, random, roster, onRequest });
  const unlocked = await createFolder(
    folder,
    { kind: "live", passphrase: "a passphrase for the bench" },
    clock,
  );
  const workspace = await openWorkspace(unlocked, {
    clock,
    random,
    fetch: simulators.fetch,
    files: createFiles(),
    emit: () => {},
  });
  const { context } = workspace;
  // Waiting for the disk would take most of the run, and changes nothing in memory.
  context.db.pragma("synchronous = OFF");
  const unpaid: string[] = [];

  async function place(): Promise<void> {
    const request = quoteCalls["quotes.compare"].input.parse({
      from: "BTC",
      to: "ETH",
      side: "send",
      amount: "0.01",
    });
    const { quotes, declined } = await compareQuotes(context, request);
    if (!quotes[0]) throw new Error(`No quote: ${JSON.stringify(declined)}`);
    const draft = { quoteId: quotes[0].id, address: sampleAddress("ETH") ?? "", noMemo: false };
    const { providerOrderId, problem } = await placeOrder(context, draft);
    if (!providerOrderId) throw new Error(problem?.message);
    unpaid.push(providerOrderId);
  }

  try {
    for (const connection of simulators.connections()) {
      await HANDLERS["connections.add"](context, { ...connection, acceptHost: false });
    }
    while (unpaid.length < OPEN_ORDERS) {
      clock.advance(SECOND_MS);
      await place();
    }
    const samples = [];
    for (let step = 1; step * STEP_MS <= DAY_MS; step++) {
      clock.advance(STEP_MS);
      await context.poller.tick();
      if (step % STEPS_PER_PAYMENT === 0) {
        const [paid = ""] = unpaid.splice(Math.floor(random() * unpaid.length), 1);
        simulators.get(EXCHANGER).control(paid, "pay");
        await place();
      }
      if ((step * STEP_MS) % WARM_UP_MS === 0) samples.push(await memoryInUse());
    }
    const heaps = samples.map(({ heap }) => heap);
    const residents = samples.map(({ resident }) => resident);
    const growth = ([first = Number.NaN, ...later]: number[]) => Math.max(...later) / first;
    return [
      {
        name: "polls of 5,000 open orders in the simulated day",
        value: polls,
        unit: "polls",
        atLeast: OPEN_ORDERS,
      },
      {
        name: "heap after two hours, the simulator's included",
        value: (heaps[0] ?? 0) / 2 ** 20,
        unit: "MB",
      },
      { name: "largest later heap, against that", value: growth(heaps), unit: "times", atMost: 1.1 },
      {
        name: "largest later resident size, against that at two hours",
        value: growth(residents),
        unit: "times",
      },
    ];
  } finally {
    await workspace.close();
    await simulators.close();
  }
}

export async function measure(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "bureau-bench-"));
  return liveThroughDay(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}
