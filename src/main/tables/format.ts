import { BureauError } from "../../shared/errors.ts";
import { type FileSource, readBytes } from "../files/streams.ts";

const ZIP = "PK\x03\x04";
const OTHER_FORMATS: ReadonlyArray<readonly [string, string]> = [
  ["\xd0\xcf\x11\xe0", "an old Excel file (.xls), or a workbook with a password"],
  ["%PDF-", "a PDF"],
  ["\x1f\x8b", "a compressed file (.gz)"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["{\\rtf", "a text document"],
];

export function notATable(name: string, what: string): BureauError {
  return new BureauError("invalid_input", `${name} is ${what}. Save the table as XLSX or CSV, and use that.`);
}

/** By its content: a file's name is often wrong. */
export async function judgeFormat(source: FileSource): Promise<"xlsx" | "text"> {
  const start = (await readBytes(source, { end: 8 })).toString("latin1");
  const [, other] = OTHER_FORMATS.find(([signature]) => start.startsWith(signature)) ?? [];
  if (other) throw notATable(source.name, other);
  return start.startsWith(ZIP) ? "xlsx" : "text";
}
