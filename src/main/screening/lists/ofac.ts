import { CsvError, parse } from "csv-parse/sync";
import type { SubjectType } from "../../../shared/screening.ts";
import { readBirth } from "./births.ts";
import { countryCodes } from "./countries.ts";
import { type EntryDraft, factsOf, type ParsedList, refusedList, sealEntry } from "./entries.ts";

const COLUMNS = { sdn: 12, alt: 5, add: 6, sdn_comments: 2 };
export type OfacPart = keyof typeof COLUMNS;

export interface OfacFile {
  part: OfacPart;
  name: string;
  text: string;
}

type Row = string[];

const END_MARK = "\x1a";
const REMARKS_CUT_AT = 1000;
const TYPES: Record<string, SubjectType> = { individual: "person", vessel: "vessel", aircraft: "aircraft" };
const VESSEL_FACTS = ["Call sign", "Vessel type", "Tonnage", "Gross tonnage", "Flag", "Vessel owner"];
const FIRST_ROWS: [OfacPart, RegExp][] = [
  ["alt", /^\d+,\d+,"?[afn]ka"?,/],
  ["add", /^\d+,\d+,.*-0-/],
  ["sdn", /^\d+,("[^"]*"|[^",]*),(-0- ?|"?(individual|vessel|aircraft)"?),/],
  ["sdn_comments", /^\d+,"([^"]|"")*"?\s*$/],
];

/** By its first row, since a download is often renamed. A list with no long remarks has an empty comments file. */
export function ofacPart(name: string, start: string): OfacPart | null {
  const [firstRow = ""] = start.trimStart().split(/[\r\n]/, 1);
  if (/^sdn_comments/i.test(name) && firstRow.replace(END_MARK, "").trim() === "") return "sdn_comments";
  return FIRST_ROWS.find(([, shape]) => shape.test(firstRow))?.[0] ?? null;
}

function readRows({ part, name, text }: OfacFile): Row[] {
  const body = text.trimEnd();
  // Nothing else shows a cut between two rows. The comments file alone is published without the mark.
  if (part !== "sdn_comments" && !body.endsWith(END_MARK)) {
    throw refusedList(
      `${name} is cut off, or was saved again by another program: it lacks the mark that ends OFAC's files. Download it again.`,
    );
  }
  let rows: Row[];
  try {
    rows = parse(body.replace(END_MARK, ""), {
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      record_delimiter: ["\r\n", "\n", "\r"],
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw refusedList(`${name} is cut off or damaged at line ${error.lines}. Download it again.`);
  }
  const odd = rows.findIndex((row) => row.length !== COLUMNS[part] || !/^\d+$/.test(row[0] ?? ""));
  if (odd >= 0) throw refusedList(`Row ${odd + 1} of ${name} is not a row of OFAC's ${part}.csv.`);
  // Not trimmed: remarks may be cut at a space.
  return rows.map((row) => row.map((cell) => (cell.trim() === "-0-" ? "" : cell)));
}

function isCut(remarks: string): boolean {
  return remarks.length >= REMARKS_CUT_AT - 1 && !remarks.endsWith(".");
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, found = ""]) => found.trim());
}

function toDraft(row: Row, aliases: Row[], addresses: Row[], comments: Row[]): EntryDraft {
  const [id = "", name = "", type = "", programmes = "", title = ""] = row.map((cell) => cell.trim());
  const remarks = [row[11], ...comments.map(([, rest]) => rest)].join("");
  // Half an address or half a date is worse than none.
  const whole = comments.length === 0 && isCut(remarks) ? remarks.replace(/[^;]*$/, "") : remarks;
  const places = [
    ...captures(whole, /\b(?:nationality|citizen|Nationality of Registration) ([^;]+)/g),
    ...captures(whole, /\bPOB (?:[^;]*,)?([^;,]+)/g),
    ...addresses.map((address) => address[4] ?? ""),
  ];
  return {
    id,
    name,
    type: TYPES[type] ?? "company",
    aliases: aliases.map((alias) => alias[3]?.trim() ?? ""),
    weakAliases: captures(whole, /\b[afn]\.k\.a\. '([^;]+)'(?=;|\.?$)/g),
    births: captures(whole, /\bDOB ([^;.]+)/g).flatMap(readBirth),
    countries: places.flatMap(countryCodes),
    coinAddresses: captures(whole, /Digital Currency Address - \w+\s+([\w:]+)/g),
    facts: factsOf({
      Programmes: programmes.split("] [").join(", "),
      Title: title,
      ...Object.fromEntries(VESSEL_FACTS.map((label, at) => [label, row[5 + at] ?? ""])),
      Address: addresses.map((address) => address.slice(2, 5).filter(Boolean).join(", ")),
      Remarks: remarks,
    }),
  };
}

export function readOfac(files: OfacFile[]): ParsedList {
  const fileOf = (part: OfacPart) => {
    const [file, second] = files.filter((each) => each.part === part);
    if (file && second) throw refusedList(`${file.name} and ${second.name} are both OFAC's ${part}.csv.`);
    return file;
  };
  const main = fileOf("sdn");
  if (!main)
    throw refusedList(`${files[0]?.name} is a part of the OFAC list. Load it together with sdn.csv.`);
  const rows = readRows(main);
  const ids = new Set(rows.map(([id]) => id));
  if (ids.size < rows.length) throw refusedList(`${main.name} has the same entry number twice.`);

  const [aliases, addresses, comments] = (["alt", "add", "sdn_comments"] as const).map((part) => {
    const file = fileOf(part);
    const byId = Map.groupBy(file ? readRows(file) : [], ([id]) => id);
    const stray = [...byId.keys()].find((id) => !ids.has(id));
    if (stray === undefined) return byId;
    throw refusedList(
      `${file?.name} speaks of entry ${stray}, which ${main.name} lacks. Download all the files on the same day.`,
    );
  });
  const cut = rows.filter((row) => isCut(row[11] ?? "") && !comments?.has(row[0])).length;
  const warnings = [
    !fileOf("alt") && "Without alt.csv, most of OFAC's aliases are not screened.",
    cut > 0 &&
      `The remarks of ${cut} entries go on in sdn_comments.csv. Coin addresses there are not screened.`,
  ];
  const entries = rows.map((row) => {
    const [id] = row;
    return sealEntry(
      "ofac",
      toDraft(row, aliases?.get(id) ?? [], addresses?.get(id) ?? [], comments?.get(id) ?? []),
    );
  });
  return {
    list: "ofac",
    date: null,
    files: files.map(({ name }) => name),
    entries,
    warnings: warnings.filter((warning) => warning !== false),
  };
}
