import { printable } from "./report.ts";

export interface Column<Row> {
  title: string;
  cell(row: Row): string | null;
  align?: "right";
}

function aligned(rows: string[][], isRight: (column: number) => boolean): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number) =>
    cell[isRight(column) ? "padStart" : "padEnd"](widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Leaves out a column that is empty in every row, and the whole table if there are no rows. */
export function table<Row>(rows: Row[], allColumns: Column<Row>[]): string[] {
  if (rows.length === 0) return [];
  const columns = allColumns.filter(({ cell }) => rows.some((row) => cell(row)));
  const body = rows.map((row) => columns.map(({ cell }) => cell(row) ?? ""));
  return aligned(
    [columns.map(({ title }) => title), ...body],
    (column) => columns[column]?.align === "right",
  );
}

/** One labelled value a line. Those that are not known are left out. */
export function facts(values: Record<string, string | null | undefined>): string[] {
  const rows = Object.entries(values).flatMap(([label, value]) => (value ? [[`  ${label}`, value]] : []));
  return aligned(rows, () => false);
}
