import { pipeline } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type FileSource, readStream, storageFailure } from "../files/streams.ts";
import { isBlankRow, type Sheet, type StoredRow, tooManyRows } from "./cell.ts";
import { decodedChunks, type Encoding, judgeEncoding } from "./encoding.ts";
import { notATable } from "./format.ts";

interface CsvOptions {
  encoding?: string | undefined;
  maxRows: number;
  /** How many of the wanted columns a row would name, if it were the header. */
  countHeadings?(cells: string[]): number;
}

interface Dialect {
  separator: string;
  /** The usual number of cells in a row. */
  width: number;
}

const SEPARATORS = [",", ";", "\t", "|"];
/** For a list with one column, whose commas belong to its names. */
const NO_SEPARATOR = "\x1f";
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i;
const SAMPLE_CHARACTERS = 32 * 1024;
const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
};

function sampleRows(sample: string, separator: string): string[][] {
  const options = { ...LENIENT, delimiter: separator, skip_records_with_error: true };
  return parseWhole(sample, { ...options, skip_empty_lines: true, to: 2 * LIMITS.rowsAboveHeader });
}

function judgeDialect(sample: string, separators: string[], { countHeadings }: CsvOptions): Dialect {
  const dialects = separators.map((separator) => {
    const rows = sampleRows(sample, separator);
    const [usual = []] = [...Map.groupBy(rows, (row) => row.length).values()].sort(
      (a, b) => b.length - a.length,
    );
    const width = usual[0]?.length ?? 1;
    const headings = Math.max(0, ...rows.map((row) => countHeadings?.(row) ?? 0));
    const header = headings > 0 ? rows.find((row) => countHeadings?.(row) === headings) : undefined;
    return {
      separator,
      width,
      headings,
      isList: header?.length === 1,
      agreeing: width > 1 ? usual.length : 0,
    };
  });
  dialects.sort((a, b) => b.headings - a.headings || b.agreeing - a.agreeing || b.width - a.width);
  const [best] = dialects;
  return best && !best.isList ? best : { separator: NO_SEPARATOR, width: 1 };
}

/** Far quicker than parsing: counts the line ends outside quotes that follow some content. */
async function refuseLongFile(source: FileSource, maxRows: number): Promise<void> {
  const [QUOTE, LINE_FEED, SPACE, COMMA, SEMICOLON] = [0x22, 0x0a, 0x20, 0x2c, 0x3b];
  let [rows, isQuoted, hasContent] = [0, false, false];
  for await (const chunk of readStream(source)) {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (byte === QUOTE) isQuoted = !isQuoted;
      else if (byte > SPACE) hasContent ||= byte !== COMMA && byte !== SEMICOLON;
      else if (byte === LINE_FEED && hasContent && !isQuoted) [rows, hasContent] = [rows + 1, false];
    }
    if (rows > maxRows + LIMITS.rowsAboveHeader) throw tooManyRows(source.name, maxRows);
  }
}

function rowTooLong(row: number): BureauError {
  const limit = LIMITS.tableRowCharacters.toLocaleString("en");
  const message = `Row ${row} is longer than ${limit} characters. Look for a quotation mark that is never closed.`;
  return new BureauError("too_large", message);
}

function explain(error: CsvError): BureauError {
  const row = Number(error.records);
  if (error.code === "CSV_MAX_RECORD_SIZE") return rowTooLong(row);
  const cause =
    error.code === "CSV_QUOTE_NOT_CLOSED"
      ? "opens a quotation mark that is never closed: the file is cut off, or the mark is a stray one"
      : "has a quotation mark out of place";
  return new BureauError("invalid_input", `Row ${row} ${cause}. Correct it, and try again.`);
}

async function* parseRows(
  chunks: AsyncIterable<string>,
  { separator, width }: Dialect,
  ltrim: boolean,
): AsyncGenerator<StoredRow> {
  const parser = parse({
    ...LENIENT,
    delimiter: separator,
    ltrim,
    max_record_size: LIMITS.tableRowCharacters,
  });
  async function* fed(): AsyncGenerator<string> {
    // Row 0. The parser is many times slower on rows that are not as wide as its first, which may be a title.
    yield `${separator.repeat(width - 1)}\n`;
    let pending = { row: 0, characters: 0 };
    for await (const chunk of chunks) {
      // The parser's own bound does not count separators.
      if (pending.row !== parser.info.records) pending = { row: parser.info.records, characters: 0 };
      pending.characters += chunk.length;
      if (pending.characters > 2 * LIMITS.tableRowCharacters) throw rowTooLong(pending.row);
      yield chunk;
    }
  }
  let number = 0;
  try {
    // A failure reaches the loop through the parser, which is destroyed with it.
    for await (const cells of pipeline(fed(), parser, () => {})) {
      const row = { number: number++, cells };
      if (!isBlankRow(row)) yield row;
    }
  } catch (error) {
    throw error instanceof CsvError ? explain(error) : error;
  }
}

async function startOf(chunks: AsyncIterable<string>): Promise<string> {
  for await (const chunk of chunks) return chunk.slice(0, SAMPLE_CHARACTERS);
  return "";
}

export async function openCsv(
  source: FileSource,
  options: CsvOptions,
): Promise<{ sheet: Sheet; encoding: Encoding }> {
  const encoding = await judgeEncoding(source, options.encoding).catch(storageFailure(source.name));
  const start = await startOf(decodedChunks(source, encoding));
  if (start.includes("\0")) throw notATable(source.name, "not a text file");
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start)) throw notATable(source.name, "a web page or XML");
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) throw notATable(source.name, "JSON");
  if (source.bytes > options.maxRows) await refuseLongFile(source, options.maxRows);

  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(start) ?? [];
  const sample = start.slice(separatorLine.length);
  const dialect = judgeDialect(sample, declared ? [declared] : SEPARATORS, options);

  async function* text(onProgress?: (share: number) => void): AsyncGenerator<string> {
    let skipped = separatorLine.length;
    for await (const chunk of decodedChunks(source, encoding, onProgress)) {
      // Some old programs end a file with Ctrl-Z.
      yield chunk.slice(skipped).replaceAll("\x1a", "");
      skipped = 0;
    }
  }
  // In `a, "b, c"`, as people type it, the quotes count only if the space before them is dropped.
  const ltrim = sample.includes(`${dialect.separator} "`);
  return {
    encoding,
    sheet: { name: null, rows: (onProgress) => parseRows(text(onProgress), dialect, ltrim) },
  };
}
