import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { appendAudit, sha256 } from "../../src/main/audit/log.ts";
import { searchText } from "../../src/main/history/search.ts";
import { writeWatch } from "../../src/main/orders/watches.ts";
import { type Database, inTransaction, openDatabase, prepared } from "../../src/main/store/database.ts";
import { migrate } from "../../src/main/store/migrate.ts";
import { MIGRATIONS } from "../../src/main/store/migrations/index.ts";
import {
  createFolder,
  databasePath,
  type UnlockedFolder,
  unlockFolder,
} from "../../src/main/workspace/folder.ts";
import { ENDED_STATUSES, type Order } from "../../src/shared/orders.ts";
import { sampleOrders } from "./sample-orders.ts";

export const PASSPHRASE = "a passphrase for benches";

const CACHE = join(tmpdir(), "bureau-bench-workspaces");
/** The search index is written out after each statement, so a statement carries many orders. */
const ORDERS_PER_STATEMENT = 5_000;

/** 100,000 and 1,000,000, or as in `BUREAU_BENCH_ORDERS=2000,20000`. */
export function benchSizes(): [few: number, many: number] {
  const [, few, many] = /^(\d+),(\d+)$/.exec(process.env.BUREAU_BENCH_ORDERS ?? "100000,1000000") ?? [];
  if (!few || !many) throw new Error("BUREAU_BENCH_ORDERS takes two numbers, such as 2000,20000.");
  return [Number(few), Number(many)];
}

function insert(db: Database, orders: Order[]): void {
  const values = orders.flatMap((order) => {
    const { id, status, updatedAt: at, operator: actor } = order;
    const state = JSON.stringify(order);
    const entry = { at, actor, action: "order.status", text: "A sample order.", detail: { status }, state };
    appendAudit(db, { ...entry, subject: `order/${id}` });
    return [id, state, searchText(order)];
  });
  const rows = orders.map(() => "(?, ?, ?)").join();
  prepared(db, `INSERT INTO orders (id, record, search_text) VALUES ${rows}`).run(values);
  for (const order of orders) if (!ENDED_STATUSES.has(order.status)) writeWatch(db, order, undefined);
}

async function build(folder: string, count: number): Promise<void> {
  const { databaseKey } = await createFolder(folder, { kind: "live", passphrase: PASSPHRASE });
  const db = openDatabase(databasePath(folder), databaseKey);
  migrate(db, MIGRATIONS, folder);
  // Filling is not what is measured, and a folder that is left half filled is never used.
  db.exec("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -1000000");
  const orders = sampleOrders(count);
  inTransaction(db, () => {
    for (let done = 0; done < count; done += ORDERS_PER_STATEMENT) {
      const length = Math.min(ORDERS_PER_STATEMENT, count - done);
      insert(
        db,
        Array.from({ length }, () => orders.next().value),
      );
    }
  });
  db.pragma("journal_mode = WAL");
  db.close();
}

/**
 * A live, encrypted workspace of sample orders, each with an audit entry, and no connection. It is kept in the
 * temporary folder until the schema or the samples change, so a bench that writes must work on a copy.
 */
export async function filledWorkspace(count: number): Promise<UnlockedFolder> {
  const sources = [import.meta.filename, join(import.meta.dirname, "sample-orders.ts")];
  const recipe = [
    JSON.stringify(MIGRATIONS),
    searchText,
    ...sources.map((path) => readFileSync(path)),
  ].join();
  const folder = join(CACHE, `${count}-${sha256(recipe).slice(0, 12)}`);
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    const outdated = readdirSync(CACHE).filter((name) => name.startsWith(`${count}-`));
    for (const name of outdated) rmSync(join(CACHE, name), { recursive: true });
    const draft = mkdtempSync(`${folder}-draft-`);
    await build(draft, count);
    renameSync(draft, folder);
  }
  return unlockFolder(folder, { passphrase: PASSPHRASE });
}
