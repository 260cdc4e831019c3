import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryStore, practiceRoster, startSimulators } from "../src/main/practice/simulators/server.ts";
import { createDesk, type Desk } from "../src/main/workspace/desk.ts";
import { LIMITS } from "../src/shared/limits.ts";
import { systemClock } from "../src/shared/time.ts";
import type { Figure } from "./run.ts";

const LATENCIES_MS = [100, 200, 300, 400, 500, 600, 800, 1_000];
const ROUNDS = 7;

async function timeComparison(desk: Desk): Promise<{ firstMs: number; wholeMs: number; quotes: number }> {
  const startMs = performance.now();
  let firstMs = Number.NaN;
  const unsubscribe = desk.subscribe((event) => {
    const hasQuote = event.type === "comparison.changed" && event.comparison.quotes.length > 0;
    if (hasQuote && Number.isNaN(firstMs)) firstMs = performance.now() - startMs;
  });
  const result = await desk.call("quotes.compare", {
    from: "BTC",
    to: "USDT:TRX",
    side: "send",
    amount: "0.05",
  });
  unsubscribe();
  if (!result.ok) throw new Error(result.error.message);
  return { firstMs, wholeMs: performance.now() - startMs, quotes: result.value.quotes.length };
}

/** The first round fetches the catalogues, which later ones find cached. */
async function medianRound(desk: Desk, expectedQuotes: number): ReturnType<typeof timeComparison> {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) rounds.push(await timeComparison(desk));
  if (rounds.some(({ quotes }) => quotes !== expectedQuotes)) throw new Error("A provider gave no quote.");
  return rounds.slice(1).sort((a, b) => a.wholeMs - b.wholeMs)[(ROUNDS - 1) / 2];
}

export async function measure(): Promise<Figure[]> {
  const exchangers = practiceRoster().filter(
    ({ provider }) => provider === "fixedfloat" || provider === "trustee",
  );
  const roster = LATENCIES_MS.map((latencyMs, index) => ({
    ...exchangers[index % exchangers.length],
    name: `P${index}`,
    latencyMs,
  }));
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
  const data = mkdtempSync(join(tmpdir(), "bureau-bench-"));
  const owner = { label: "a bench", longRunning: true };
  const desk = createDesk({ data, passphrase: "bench", host: "cli", owner, poll: false });
  try {
    await desk.call("workspace.create", { kind: "live" });
    const [slowest, ...others] = simulators.connections().toReversed();
    await desk.call("connections.add", slowest);
    const alone = await medianRound(desk, 1);
    for (const connection of others) await desk.call("connections.add", connection);
    const together = await medianRound(desk, roster.length);
    simulators.faults.inject({ simulator: slowest.name, call: "quote", fault: "timeout_before" });
    const hanging = await timeComparison(desk);
    return [
      { name: "The slowest provider alone", value: alone.wholeMs, unit: "ms" },
      {
        name: "Eight providers against the slowest alone",
        value: together.wholeMs / alone.wholeMs,
        unit: "×",
        atMost: 1.05,
      },
      {
        name: "First quote against the whole comparison",
        value: together.firstMs / together.wholeMs,
        unit: "×",
        atMost: 0.5,
      },
      {
        name: "With one hanging, against the time-out",
        value: hanging.wholeMs / LIMITS.quoteTimeoutMs,
        unit: "×",
        atMost: 1.01,
      },
    ];
  } finally {
    await desk.close();
    await simulators.close();
    rmSync(data, { recursive: true });
  }
}
