import { z } from "zod";
import { LIMITS } from "../../../shared/limits.ts";
import type { FileSource } from "../../files/streams.ts";
import { type Cell, cellError, quoted } from "../../tables/cell.ts";
import { openTable, type ReadOptions, type TableRow } from "../../tables/table.ts";
import { EXACT_HEADING, FACT_COLUMNS, type FactColumn } from "../export/columns.ts";
import type { FileRow, OrderFile } from "./order.ts";
import { readJsonCell, type ValueReader } from "./values.ts";

const COLUMN_SPECS = Object.fromEntries([
  ...FACT_COLUMNS.map(({ heading, isRequired }) => [heading, { optional: !isRequired }] as const),
  [EXACT_HEADING, { optional: true }] as const,
]);
const SPELLED_COLUMNS = FACT_COLUMNS.filter(({ kind }) => kind === "time" || kind === "amount");
const NAMED_COLUMNS = 12;
const exactValuesSchema = z.record(z.string(), z.string()).nullable();

/** A row has a cell for every column that was asked for. */
const cellOf = ({ cells }: TableRow<string>, heading: string) => cells[heading] as Cell;

function exactValues(cell: Cell): Record<string, string> {
  const parsed = exactValuesSchema.safeParse(readJsonCell(cell));
  if (parsed.success) return parsed.data ?? {};
  throw cellError(
    cell,
    `${quoted(cell.text)} is not as Bureau wrote it. Empty it, or use the original file.`,
  );
}

export async function openTableFile(
  source: FileSource,
  values: ValueReader,
  options: ReadOptions,
): Promise<OrderFile> {
  const table = await openTable(source, {
    ...options,
    maxBytes: LIMITS.historyBytes,
    everySheet: true,
    columns: COLUMN_SPECS,
  });
  const missing = FACT_COLUMNS.filter(({ heading }) => !table.has(heading)).map(({ heading }) => heading);
  const more = missing.length > NAMED_COLUMNS ? `, and ${missing.length - NAMED_COLUMNS} more` : "";
  const lacks = `${source.name} lacks these columns, so its orders will too: ${missing.slice(0, NAMED_COLUMNS).join(", ")}${more}.`;
  let isObserved = false;

  /** A pass of its own, which a file is spared unless one of its cells needs it. */
  async function observeAll(): Promise<void> {
    for await (const row of table.rows()) {
      for (const { kind, heading } of SPELLED_COLUMNS) values.observe(kind, cellOf(row, heading));
    }
    isObserved = true;
  }

  function toFileRow(row: TableRow<string>): FileRow {
    let exact: Record<string, string> | undefined;
    return {
      sheet: row.laterSheet,
      placeOf: ({ heading }) => `Row ${row.number}, column ${quoted(cellOf(row, heading).column)}`,
      read({ kind, heading }) {
        exact ??= exactValues(cellOf(row, EXACT_HEADING));
        const cell = cellOf(row, heading);
        const isBlank = !table.has(heading) || (cell.raw === "" && exact[heading] === undefined);
        return isBlank ? null : values.read(kind, cell, exact[heading]);
      },
    };
  }

  return {
    warnings: missing.length > 0 ? [...table.warnings, lacks] : table.warnings,
    async *rows() {
      for await (const row of table.rows()) {
        const needsOthers = ({ kind, heading }: FactColumn) => values.needsOthers(kind, cellOf(row, heading));
        if (!isObserved && SPELLED_COLUMNS.some(needsOthers)) await observeAll();
        yield toFileRow(row);
      }
    },
  };
}
