import { createFiles } from "../src/main/files/files.ts";
import { listChoices } from "../src/main/history/choices.ts";
import { listOrders } from "../src/main/history/listing.ts";
import { boardOrders } from "../src/main/orders/queries.ts";
import { type Database, openDatabase } from "../src/main/store/database.ts";
import { databasePath, type UnlockedFolder } from "../src/main/workspace/folder.ts";
import { openWorkspace } from "../src/main/workspace/workspace.ts";
import type { OrderFilter } from "../src/shared/contract/orders.ts";
import { systemClock } from "../src/shared/time.ts";
import type { Figure } from "./run.ts";
import { benchSizes, filledWorkspace } from "./support/filled-workspace.ts";
import { LAST_DAY } from "./support/sample-orders.ts";

const ROUNDS = 21;
const SEARCHES = 5;
const PAGE_ROWS = 100;

/** Each fills a page from 100,000 orders up. Below that, a ratio may compare a full page with a few rows. */
const FILTERS: Readonly<Record<string, OrderFilter>> = {
  "no filter": {},
  "a month, two years back": { from: "2024-03-01", to: "2024-03-31", timeZone: "Europe/Vienna" },
  provider: { provider: "coinify" },
  connection: { connection: "Alder" },
  status: { status: "failed" },
  kind: { kind: "trade" },
  asset: { asset: "LTC" },
  amount: { minAmount: "1000", maxAmount: "2000" },
  "asset and amount": { asset: "BTC", minAmount: "0.1", maxAmount: "0.5" },
  operator: { operator: "sample-operator-3" },
  customer: { customerId: "P-SAMPLE7" },
  "provider, status and year": { provider: "trustee", status: "refunded", from: "2025-07-01", to: LAST_DAY },
  "largest amount first": { sort: "send" },
};

type Work = () => unknown;

async function timeMs(work?: Work): Promise<number> {
  const startMs = performance.now();
  await work?.();
  return performance.now() - startMs;
}

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** As its owner, up to the first board. Deriving the key from the passphrase is left out: it would hide the rest. */
async function openAndClose(unlocked: UnlockedFolder): Promise<void> {
  const surroundings = { clock: systemClock, random: Math.random, files: createFiles(), emit() {} };
  const workspace = await openWorkspace(unlocked, surroundings);
  boardOrders(workspace.context.db);
  await workspace.close();
}

function tasksOn(unlocked: UnlockedFolder, db: Database, count: number): Record<string, Work> {
  const page = (query: OrderFilter & { cursor?: string }) => () =>
    listOrders(db, { ...query, limit: PAGE_ROWS });
  const deep = db.prepare("SELECT 'created ' || created_at || ' ' || seq FROM orders WHERE seq = ?").pluck();
  const cursor = String(deep.get(Math.floor(count / 10)));
  return {
    ...Object.fromEntries(
      Object.entries(FILTERS).map(([name, filter]) => [`First page, ${name}`, page(filter)]),
    ),
    "A page 90% down the list": page({ cursor }),
    "The same, in one status and up to a day": page({ cursor, status: "completed", to: LAST_DAY }),
    "The choices of the filters": () => listChoices(db),
    "Opening the workspace and its board": () => openAndClose(unlocked),
  };
}

async function searchFigures(db: Database, count: number): Promise<Figure[]> {
  const part = db
    .prepare("SELECT substr(record ->> '$.payout.address', 9, 10) FROM orders WHERE seq = ?")
    .pluck();
  const scan = db.prepare("SELECT id FROM orders WHERE search_text LIKE ? ORDER BY seq DESC").pluck();
  const rounds = [];
  for (let round = 0; round < SEARCHES; round++) {
    const search = String(part.get(Math.ceil((count * (round + 0.5)) / SEARCHES)));
    const answers = new Set<string>();
    const indexed = () => listOrders(db, { search, limit: PAGE_ROWS }).orders.map(({ id }) => id);
    const searchMs = await timeMs(() => answers.add(indexed().join()));
    const scanMs = await timeMs(() => answers.add(scan.all(`%${search}%`).join()));
    if (answers.size > 1 || answers.has(""))
      throw new Error(`The search and the scan disagree about ${search}.`);
    rounds.push({ searchMs, scanMs });
  }
  const searchMs = median(rounds.map((round) => round.searchMs));
  const scanMs = median(rounds.map((round) => round.scanMs));
  const others: Figure[] = [];
  for (const search of ["a", "7q", "0o", "usdt"]) {
    const value = await timeMs(() => listOrders(db, { search, limit: PAGE_ROWS }));
    others.push({ name: `First page of a search for "${search}"`, value, unit: "ms" });
  }
  return [
    ...others,
    { name: "Search for ten characters of an address", value: searchMs, unit: "ms" },
    { name: "  faster than a LIKE scan", value: scanMs / searchMs, unit: "×", atLeast: 50 },
  ];
}

async function deskOf(count: number) {
  const unlocked = await filledWorkspace(count);
  const db = openDatabase(databasePath(unlocked.folder), unlocked.databaseKey, { readonly: true });
  return { db, count, tasks: tasksOn(unlocked, db, count) };
}

export async function measure(): Promise<Figure[]> {
  const [fewOrders, manyOrders] = benchSizes();
  const [few, many] = [await deskOf(fewOrders), await deskOf(manyOrders)];
  const figures: Figure[] = [];
  for (const name of Object.keys(few.tasks)) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      rounds.push({ fewMs: await timeMs(few.tasks[name]), manyMs: await timeMs(many.tasks[name]) });
    }
    const manyMs = median(rounds.map((round) => round.manyMs));
    const ratio = manyMs / median(rounds.map((round) => round.fewMs));
    figures.push(
      { name: `${name}, ${many.count.toLocaleString("en")} orders`, value: manyMs, unit: "ms" },
      { name: `  against ${few.count.toLocaleString("en")}`, value: ratio, unit: "×", atMost: 2 },
    );
  }
  figures.push(...(await searchFigures(many.db, many.count)));
  for (const { db } of [few, many]) db.close();
  return figures;
}
