import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { readLists } from "../src/main/screening/lists/reading.ts";
import { comparePair, createMatcher, type Matcher } from "../src/main/screening/names/matcher.ts";
import type { ListEntry, Subject, SubjectType } from "../src/shared/screening.ts";
import { seededRandom } from "../test/support/random.ts";
import { hasReference, referencePath } from "../test/support/reference.ts";
import type { Figure } from "./run.ts";

const CHANGED_NAMES = 1_500;
/** A scan takes a good part of a second for each name. */
const SCANNED_NAMES = Number(process.env.BENCH_SCANNED_NAMES ?? 60);
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

const random = seededRandom(1);
const below = (count: number) => Math.floor(random() * count);
const percent = (part: number, whole: number) => (100 * part) / whole;

function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

/** "First LAST", as a customer would give it. */
function spoken({ name, type }: ListEntry): string {
  return type === "person" ? name.split(", ").reverse().join(" ") : name;
}

/** Anywhere, spaces included. */
function mistyped(name: string): string {
  const at = below(name.length - 1);
  const [first = "", second = ""] = name.slice(at, at + 2);
  const letter = LETTERS[below(LETTERS.length)];
  const changed = [second, `${letter}${second}`, `${first}${letter}${second}`, second + first][below(4)];
  const result = name.slice(0, at) + changed + name.slice(at + 2);
  return result.toLowerCase() === name.toLowerCase() ? mistyped(name) : result;
}

function reordered(name: string): string {
  const words = name.split(" ");
  const result = shuffled(words).join(" ");
  return result === name && new Set(words).size > 1 ? reordered(name) : result;
}

async function readOfacList(): Promise<ListEntry[]> {
  const folder = referencePath("data/sanctions/ofac");
  const paths = readdirSync(folder).map((file) => join(folder, file));
  const sources = paths.map((path) => ({
    name: basename(path),
    path,
    bytes: statSync(path).size,
    key: null,
  }));
  const editions = await readLists({ sources, thisYear: new Date().getFullYear() }, { progress() {} });
  return editions.flatMap(({ rows }) => rows.map(({ record }) => JSON.parse(record)));
}

function pairFigures(): Figure[] {
  type Pair = { type: SubjectType; query: string; candidate: string; match: string };
  const pairs = parse<Pair>(readFileSync(referencePath("data/name-pairs.csv")), { columns: true });
  const isSame = ({ match }: Pair) => match.toLowerCase() === "true";
  const matched = pairs.filter(({ type, query, candidate }) => comparePair(type, query, candidate).match);
  const [right, same] = [matched.filter(isSame).length, pairs.filter(isSame).length];
  return [
    { name: "Name pairs: precision", value: right / matched.length, unit: "" },
    { name: "Name pairs: recall", value: right / same, unit: "" },
    { name: "Name pairs: F1", value: (2 * right) / (matched.length + same), unit: "", atLeast: 0.85 },
  ];
}

function ordinaryPeople(): Subject[] {
  const table = gunzipSync(readFileSync(referencePath("data/ordinary-names.csv.gz")));
  const rows = parse<{ full_name: string; date_of_birth: string }>(table, { columns: true });
  return rows.map((row) => ({ name: row.full_name, birthDate: row.date_of_birth }));
}

/** Processor time, which a busy machine disturbs less than the clock. */
function timed<Value>(work: () => Value): { value: Value; ms: number } {
  const start = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(start);
  return { value, ms: (user + system) / 1000 };
}

function indexFigures(matcher: Matcher, subjects: Subject[]): Figure[] {
  const indexed = timed(() => subjects.map(matcher.screen));
  const scanned = timed(() => subjects.map(matcher.scan));
  const hits = scanned.value.flat().length;
  return [
    {
      name: `Index against a scan, ${subjects.length} names`,
      value: scanned.ms / indexed.ms,
      unit: "times",
      atLeast: 20,
    },
    {
      name: `Lost by the index, of the scan's ${hits} hits`,
      value: percent(hits - indexed.value.flat().length, hits),
      unit: "%",
      atMost: 0.5,
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  if (!hasReference) {
    console.log("  Skipped: it needs the reference folder ../shared beside the checkout.");
    return [];
  }
  const entries = await readOfacList();
  const { value: matcher, ms: indexingMs } = timed(() => createMatcher(entries));
  const foundAfter = (change: (name: string) => string, among: ListEntry[]) => {
    const sample = shuffled(among).slice(0, CHANGED_NAMES);
    const found = sample.filter((entry) =>
      matcher.screen({ name: change(spoken(entry)) }).some(({ id }) => id === entry.id),
    );
    return percent(found.length, sample.length);
  };
  const ordinary = ordinaryPeople();
  const listed = shuffled(entries).map((entry) => ({ name: mistyped(spoken(entry)) }));
  const mixed = shuffled([...ordinary, ...listed.slice(0, ordinary.length)]);
  const quality = [
    {
      name: "Listed names found after one typing error",
      value: foundAfter(mistyped, entries),
      unit: "%",
      atLeast: 98,
    },
    {
      name: "Listed names found in another word order",
      value: foundAfter(
        reordered,
        entries.filter(({ name }) => name.includes(" ")),
      ),
      unit: "%",
      atLeast: 98,
    },
    {
      name: "Ordinary people who raise a hit",
      value: percent(ordinary.filter((each) => matcher.screen(each).length > 0).length, ordinary.length),
      unit: "%",
      atMost: 2,
    },
  ];
  // A new matcher for each, since one remembers the words that it has looked up.
  const screeningMs = (list: ListEntry[], count: number) => {
    const fresh = createMatcher(list);
    return timed(() => mixed.slice(0, count).map(fresh.screen)).ms;
  };
  const wholeMs = screeningMs(entries, 2_000);
  return [
    ...pairFigures(),
    ...quality,
    ...indexFigures(createMatcher(entries), mixed.slice(0, SCANNED_NAMES)),
    { name: "Indexing the OFAC list", value: indexingMs, unit: "ms" },
    { name: "Screening one name", value: wholeMs / 2_000, unit: "ms" },
    {
      name: "2,000 names against 200",
      value: wholeMs / screeningMs(entries, 200),
      unit: "times",
      atMost: 12,
    },
    {
      name: "The whole list against a tenth of it",
      value:
        wholeMs /
        screeningMs(
          entries.filter((_, at) => at % 10 === 0),
          2_000,
        ),
      unit: "times",
      atMost: 12,
    },
  ];
}
