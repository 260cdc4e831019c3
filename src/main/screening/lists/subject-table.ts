import anyAscii from "any-ascii";
import { LIMITS } from "../../../shared/limits.ts";
import type { Subject, SubjectType } from "../../../shared/screening.ts";
import type { FileSource } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { type Cell, cellError, quoted, requiredText } from "../../tables/cell.ts";
import { dateColumn } from "../../tables/dates.ts";
import type { ColumnSpecs } from "../../tables/header.ts";
import { openTable } from "../../tables/table.ts";
import { countryCodes } from "./countries.ts";

export interface TableFile {
  source: FileSource;
  encoding?: string | undefined;
}

export interface SubjectRow<Extra extends string> {
  subject: Required<Subject>;
  cells: Record<Extra, Cell>;
}

export const TYPE_COLUMN = { optional: true, aliases: ["kind", "entity type", "customer type", "schema"] };
const COLUMNS = {
  name: { aliases: ["full name", "names", "customer name", "legal name", "company name", "customer"] },
  type: TYPE_COLUMN,
  birth_date: { optional: true, aliases: ["date of birth", "dob", "born", "birthday", "year of birth"] },
  country: { optional: true, aliases: ["nationality", "citizenship", "countries", "country code"] },
};
const TYPE_WORDS: [SubjectType | null, RegExp][] = [
  ["person", /^(person|individual|natural(person)?|people)$/],
  [
    "company",
    /^(company|corporat(e|ion)|business|(legal)?entity|legal(person)?|org(ani[sz]ation)?|trust|foundation)$/,
  ],
  ["vessel", /^(vessel|ship)$/],
  ["aircraft", /^(aircraft|airplane)$/],
  [null, /^(|unknown|any|other|n\/a)$/],
];
const YEAR = /^(18|19|20)\d\d$/;

export function readType(cell: Cell): SubjectType | null {
  const word = anyAscii(cell.text)
    .toLowerCase()
    .replace(/[\s._-]/g, "");
  const found = TYPE_WORDS.find(([, words]) => words.test(word));
  if (!found)
    throw cellError(cell, `${quoted(cell.text)} is not a type. Write person, company, vessel or aircraft.`);
  return found[0];
}

export function readName(cell: Cell): string {
  const name = requiredText(cell).normalize("NFC").replace(/\s+/g, " ");
  if (name.length > LIMITS.screenedNameCharacters) {
    throw cellError(cell, `a name has at most ${LIMITS.screenedNameCharacters} characters.`, "too_large");
  }
  if (!/[\p{L}\p{N}]/u.test(name)) throw cellError(cell, `${quoted(name)} has no letters. Write the name.`);
  return name;
}

export function splitCell({ text }: Cell): string[] {
  return text
    .normalize("NFC")
    .split(/[;|\n]/)
    .flatMap((part) => part.trim() || []);
}

/** A table of people and companies: those to screen, or the desk's own list. */
export async function readSubjects<Extra extends string = never>(
  { source, encoding, thisYear }: TableFile & { thisYear: number },
  extraColumns: ColumnSpecs<Extra>,
  job: Pick<Job, "progress">,
): Promise<{ rows: SubjectRow<Extra>[]; warnings: string[] }> {
  const table = await openTable<Extra | keyof typeof COLUMNS>(source, {
    columns: { ...COLUMNS, ...extraColumns },
    encoding,
    maxBytes: LIMITS.listBytes,
    maxRows: LIMITS.screenedRows,
    onProgress: (share) => job.progress("Reading the table", share, 1),
  });
  const read = [];
  const dates = dateColumn({ latestYear: thisYear });
  for await (const { cells } of table.rows()) {
    dates.observe(cells.birth_date);
    read.push(cells);
  }
  const unknown = new Set<string>();
  const codesOf = (name: string) => {
    const whole = countryCodes(name);
    const codes = whole.length > 0 ? whole : name.split(/[,/]/).flatMap(countryCodes);
    if (codes.length === 0) unknown.add(name);
    return codes;
  };
  const rows = read.map((cells) => ({
    cells,
    subject: {
      name: readName(cells.name),
      type: readType(cells.type),
      birthDate: YEAR.test(cells.birth_date.text) ? cells.birth_date.text : dates.day(cells.birth_date),
      countries: splitCell(cells.country).flatMap(codesOf),
    },
  }));
  const warnings = [...table.warnings];
  if (unknown.size > 0) {
    const some = [...unknown].slice(0, 5).map(quoted).join(", ");
    warnings.push(
      `Countries that Bureau does not know were left out: ${some}. Write the English name or the ISO code.`,
    );
  }
  return { rows, warnings };
}
