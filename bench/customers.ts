import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { changeCase, createCustomer } from "../src/main/customers/cases.ts";
import { changingCustomers } from "../src/main/customers/changes.ts";
import { findDuplicates } from "../src/main/customers/duplicates.ts";
import { countCases, listCustomers } from "../src/main/customers/queue.ts";
import { openDatabase } from "../src/main/store/database.ts";
import { migrate } from "../src/main/store/migrate.ts";
import { MIGRATIONS } from "../src/main/store/migrations/index.ts";
import type { Context } from "../src/main/workspace/context.ts";
import { caseStateSchema } from "../src/shared/customers/cases.ts";
import { systemClock } from "../src/shared/time.ts";
import { seededRandom } from "../test/support/random.ts";
import type { Figure } from "./run.ts";

const SYLLABLES = [..."bdfghjklmnprstvz"].flatMap((consonant) =>
  [..."aeiou"].map((vowel) => consonant + vowel),
);
const PAGE = { limit: 100 };
const ROUNDS = 41;

/** An encrypted database of made-up people, entered as the desk enters them. */
function deskWith(count: number, folder: string): Record<string, () => unknown> & { close(): void } {
  const db = openDatabase(join(folder, `${count}.db`), randomBytes(32));
  migrate(db, MIGRATIONS, folder);
  const context = { db, clock: systemClock, actor: "bench", emit() {} } as unknown as Context;
  const random = seededRandom(1);
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const word = (syllables: number) => Array.from({ length: syllables }, () => pick(SYLLABLES)).join("");
  // Filling is not what is measured, and goes quicker with room to work in.
  const cacheSize = db.pragma("cache_size", { simple: true });
  db.pragma("cache_size = -400000");
  const people = changingCustomers(context, () =>
    Array.from({ length: count }, () => {
      const [firstName, lastName] = [word(2), word(4)];
      const fields = { firstName, lastName, email: `${firstName}.${lastName}@example.com` };
      const { id } = createCustomer(context, { kind: "person", fields });
      changeCase(context, { id, state: pick(caseStateSchema.options), reason: "Sample." });
      return { id, lastName };
    }),
  );
  db.pragma(`cache_size = ${cacheSize}`);
  const [oldest = { id: "", lastName: "" }] = people;
  const deep = listCustomers(db, { limit: count * 0.9 }).next ?? undefined;
  const deepInState = listCustomers(db, { state: "approved", limit: count / 10 }).next ?? undefined;
  const search = (text: string) => () => listCustomers(db, { ...PAGE, search: text });
  return {
    "First page, with the counts": () => [listCustomers(db, PAGE), countCases(db)],
    "A page deep in the list": () => listCustomers(db, { ...PAGE, cursor: deep }),
    "A page deep in one state": () => listCustomers(db, { ...PAGE, state: "approved", cursor: deepInState }),
    "Search that all match": search("example"),
    "Search for one last name": search(oldest.lastName),
    // No made-up name begins with a vowel, and no id holds a U.
    "Search for two letters that nobody has": search("ux"),
    "Likely duplicates": () => findDuplicates(context, oldest.id),
    close: () => db.close(),
  };
}

function timeMs(work?: () => unknown): number {
  const startMs = performance.now();
  work?.();
  return performance.now() - startMs;
}

function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export async function measure(): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "bureau-bench-"));
  const { close: closeFew, ...few } = deskWith(5_000, folder);
  const { close: closeMany, ...many } = deskWith(50_000, folder);
  try {
    return Object.keys(few).flatMap((name) => {
      const rounds = Array.from({ length: ROUNDS }, () => ({
        fewMs: timeMs(few[name]),
        manyMs: timeMs(many[name]),
      }));
      const manyMs = median(rounds.map((round) => round.manyMs));
      return [
        { name: `${name}, 50,000 customers`, value: manyMs, unit: "ms" },
        {
          name: "  against 5,000",
          value: manyMs / median(rounds.map((round) => round.fewMs)),
          unit: "×",
          atMost: 2,
        },
      ];
    });
  } finally {
    closeFew();
    closeMany();
    rmSync(folder, { recursive: true });
  }
}
