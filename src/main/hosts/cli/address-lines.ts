export interface AddressLine {
  asset: string;
  /** Null where the line holds no second value. */
  address: string | null;
}

/** A tab is the rule. The others are what a spreadsheet or a person makes of it. */
const SEPARATORS = [/\t/, /;/, /,/, /\|/, /\s+(.*)/];
const NO_VALUES = /^[\s,;|"]*$/;
const SPREADSHEET_HINT = /^sep=.?$/i;

function cellsOf(line: string): string[] {
  const separator = SEPARATORS.find((candidate) => candidate.test(line.trim())) ?? /\t/;
  const cells = line.includes("\t") ? line.split("\t") : line.trim().split(separator);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .trim(),
  );
}

function columnsOf(cells: string[]): { asset: number; address: number } | null {
  const asset = cells.findIndex((cell) => /^(asset|coin|currency|ticker)$/i.test(cell));
  const address = cells.findIndex((cell) => /^(wallet[ _])?address$/i.test(cell));
  return asset >= 0 && address >= 0 ? { asset, address } : null;
}

/** Reads lines of `ASSET<tab>ADDRESS`. A header row may name the columns; a title above it is passed over. */
export function parseAddressLines(text: string): AddressLine[] {
  const rows = text
    .split(/\r\n?|\n/)
    .filter((line) => !NO_VALUES.test(line) && !SPREADSHEET_HINT.test(line.trim()))
    .map(cellsOf);
  const columns = rows.map(columnsOf).find(Boolean) ?? { asset: 0, address: 1 };
  const headerIndex = rows.findIndex(columnsOf);
  // Only a line with no address can be a title: two lists that were joined must lose none.
  const isTitle = (cells: string[], index: number) =>
    index < headerIndex && !/\S{16}|\d{4} \d{4}/.test(cells[columns.address] ?? "");
  return rows
    .filter((cells, index) => !columnsOf(cells) && !isTitle(cells, index))
    .map((cells) => ({ asset: cells[columns.asset] ?? "", address: cells[columns.address] ?? null }));
}
