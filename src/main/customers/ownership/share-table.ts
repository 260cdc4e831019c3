import type { Holding } from "../../../shared/customers/links.ts";
import { listNames, type Ownership } from "../../../shared/customers/ownership.ts";
import { nameFields, nameOf, type PartyKind } from "../../../shared/customers/party.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";
import type { FileSource } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { type Cell, cellError, quoted, requiredText } from "../../tables/cell.ts";
import { readPercent } from "../../tables/decimals.ts";
import { openTable } from "../../tables/table.ts";
import type { Shareholding } from "./graph.ts";
import { resolveOwnership } from "./resolve.ts";

export interface TableFile {
  source: FileSource;
  encoding?: string | undefined;
}

/** A party's id is the key of its name. */
export interface ShareTable extends Pick<Shareholding, "parties" | "holdings"> {
  warnings: string[];
}

interface ShareRow extends Holding {
  row: number;
  cell: Cell;
}

interface Mention {
  name: string;
  kind: PartyKind | null;
  cell: Cell;
}

const COLUMNS = {
  owner: { aliases: ["shareholder", "owner name", "shareholder name", "holder", "name"] },
  owned: { aliases: ["owned company", "owned entity", "company", "subsidiary", "holding in"] },
  percent: { aliases: ["percentage", "%", "pct", "share", "stake", "ownership", "shareholding"] },
  type: { aliases: ["owner type", "shareholder type", "kind", "entity type"] },
};
const KIND_WORDS: Record<PartyKind, RegExp> = {
  person: /^(person|individual|natural( person)?)$/,
  company:
    /^(company|corporat(e|ion)|business|(legal )?entity|legal( person)?|organi[sz]ation|trust|foundation)$/,
};
const TOTAL = /^((grand |sub)?totals?|sum)?:?$/i;

function tidy(name: string): string {
  return name
    .normalize("NFC")
    .replace(/[\p{Bidi_Control}\u200b\u00ad]/gu, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Equal for two spellings of one name. Accents count: Möller and Moller may well be two people. */
export function nameKey(name: string): string {
  const plain = tidy(name.normalize("NFKC").replaceAll(".", "").replaceAll(",", " "));
  return plain
    .replace(/[’‘`´]/g, "'")
    .replace(/\p{Pd}/gu, "-")
    .toUpperCase()
    .toLowerCase();
}

/** The key of the name that a party would be saved under: "Doe, Jane" becomes "Jane Doe". */
export function savedNameKey(kind: PartyKind, name: string): string {
  return nameKey(nameOf(kind, nameFields(kind, name)));
}

function readKind(cell: Cell): PartyKind | null {
  if (cell.text === "") return null;
  const word = nameKey(cell.text.replace(/[_-]/g, " "));
  if (KIND_WORDS.person.test(word)) return "person";
  if (KIND_WORDS.company.test(word)) return "company";
  throw cellError(cell, `${quoted(cell.text)} is neither "person" nor "company". Write one of those.`);
}

function readShare(cell: Cell): Amount {
  const share = new Decimal(readPercent(cell) ?? requiredText(cell));
  if (share.lt(0) || share.gt(100)) throw cellError(cell, `${share.toFixed()}% is not between 0 and 100.`);
  // Down, so that six sixths from a spreadsheet's formula do not come to more than the whole.
  return toAmount(share.toDecimalPlaces(LIMITS.shareDecimals, Decimal.ROUND_DOWN));
}

function mention(mentions: Map<string, Mention>, cell: Cell, kind: PartyKind | null): string {
  const name = tidy(requiredText(cell));
  if (name.length > LIMITS.fieldCharacters) throw cellError(cell, "it is too long for a name.");
  const key = kind ? savedNameKey(kind, name) : nameKey(name);
  const known = mentions.get(key);
  if (known?.kind && kind && known.kind !== kind) {
    throw cellError(
      cell,
      `${name} is a ${kind} here, and a ${known.kind} in row ${known.cell.row}. Only a company can be owned.`,
    );
  }
  if (!known?.kind) mentions.set(key, { name: known?.name ?? name, kind, cell });
  return key;
}

function totalOf(rows: Holding[]): Decimal {
  return rows.reduce((total, { percent }) => total.plus(percent), new Decimal(0));
}

/**
 * Joins the rows of one company that name the same owner. Different shares are tranches. Equal ones are taken for
 * a row that was pasted twice, unless it takes them all to make 100%.
 */
function joinRepeats(rows: ShareRow[], names: Map<string, Mention>, warnings: string[]): Holding[] {
  const isEveryRowNeeded = totalOf(rows).eq(100);
  return [...Map.groupBy(rows, ({ ownerId }) => ownerId)].map(([ownerId, repeats]) => {
    const ownedId = repeats[0]?.ownedId ?? "";
    const counted = isEveryRowNeeded
      ? repeats
      : [...new Map(repeats.map((row) => [row.percent, row])).values()];
    const percent = toAmount(totalOf(counted));
    if (repeats.length > 1) {
      const holding = `${names.get(ownerId)?.name} in ${names.get(ownedId)?.name}`;
      const how = counted.length === repeats.length ? "They were added up" : "Equal rows were counted once";
      warnings.push(
        `Rows ${listNames(repeats.map(({ row }) => String(row)))} each give a share of ${holding}. ${how}, which makes ${percent}%.`,
      );
    }
    return { ownerId, ownedId, percent };
  });
}

/** A bare 0.25 may mean a quarter. Read as a quarter of one percent, it would hide an owner. */
function checkForFractions(companies: ShareRow[][], warnings: string[]): void {
  const rows = companies.flat();
  const isBare = ({ cell }: ShareRow) => cell.kind !== "percent" && !/[%％]/.test(cell.text);
  const doubtful = rows.find((row) => isBare(row) && row.percent !== "0" && new Decimal(row.percent).lte(1));
  const totals = companies.map(totalOf);
  const areAllSmall = totals.every((total) => total.lte(1));
  const isAmongFormatted = rows.some(({ cell }) => cell.kind === "percent");
  const makesAWhole = areAllSmall && rows.length > 1 && totals.some((total) => total.eq(1));
  if (doubtful && (isAmongFormatted || makesAWhole)) {
    const { cell, percent } = doubtful;
    const asFraction = toAmount(new Decimal(percent).times(100));
    throw cellError(
      cell,
      `${cell.text} could mean ${percent}% or ${asFraction}%. Write the shares with a % sign.`,
    );
  }
  if (areAllSmall)
    warnings.push("No company's shares add up to more than 1%. If 0.25 means a quarter, write 25.");
}

export async function readShareTable({ source, encoding }: TableFile, job: Job): Promise<ShareTable> {
  const table = await openTable(source, {
    columns: COLUMNS,
    encoding,
    maxBytes: LIMITS.shareTableBytes,
    maxRows: LIMITS.holdings,
    onProgress: (share) => job.progress("Reading the table", share, 1),
  });
  const mentions = new Map<string, Mention>();
  const rows: ShareRow[] = [];
  for await (const { number, cells } of table.rows()) {
    const isTotal = cells.type.text === "" && TOTAL.test(cells.owner.text);
    if (isTotal && (cells.owner.text !== "" || TOTAL.test(cells.owned.text))) continue;
    const ownerId = mention(mentions, cells.owner, readKind(cells.type));
    rows.push({
      row: number,
      cell: cells.percent,
      ownerId,
      ownedId: mention(mentions, cells.owned, "company"),
      percent: readShare(cells.percent),
    });
  }
  if (rows.length === 0)
    throw new BureauError("invalid_input", `${source.name} has no rows under its headings.`);

  const parties = [...mentions].map(([id, { name, kind, cell }]) => {
    if (!kind)
      throw cellError(
        cell,
        `the table does not say whether ${name} is a person or a company. Fill in the type.`,
      );
    return { id, name, kind };
  });
  const warnings = [...table.warnings];
  const companies = [...Map.groupBy(rows, ({ ownedId }) => ownedId).values()];
  checkForFractions(companies, warnings);
  const holdings = companies.flatMap((holders) => joinRepeats(holders, mentions, warnings));
  return { parties, holdings: holdings.filter(({ percent }) => percent !== "0"), warnings };
}

export function notInTable({ parties }: ShareTable, companyName: string): BureauError {
  const companies = parties.filter(({ kind }) => kind === "company").map(({ name }) => name);
  return new BureauError(
    "not_found",
    `The table has no company ${quoted(companyName)}. It has ${listNames(companies)}.`,
  );
}

export async function resolveTable(
  { company, thresholdPercent, ...file }: TableFile & { company: string; thresholdPercent: Amount },
  job: Job,
): Promise<{ ownership: Ownership; warnings: string[] }> {
  const table = await readShareTable(file, job);
  const companyId = nameKey(company);
  if (!table.parties.some(({ id, kind }) => id === companyId && kind === "company"))
    throw notInTable(table, company);
  job.progress("Following the routes", 0);
  return {
    ownership: resolveOwnership({ ...table, roles: [], companyId, thresholdPercent }),
    warnings: table.warnings,
  };
}
