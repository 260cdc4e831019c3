import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { toCells } from "./cells.ts";
import { COLUMNS, type ExportedOrder, HEADINGS } from "./columns.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Number format 49 is Text, so that a cell stays text when someone edits it. */
const STYLE = { text: 1, amount: 2, heading: 3 } as const;
const STYLES =
  `<styleSheet xmlns="${SPREADSHEET}">` +
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
  '<cellXfs count="4"><xf xfId="0"/><xf xfId="0" numFmtId="49" applyNumberFormat="1"/>' +
  '<xf xfId="0" numFmtId="49" applyNumberFormat="1" applyAlignment="1"><alignment horizontal="right"/></xf>' +
  '<xf xfId="0" fontId="1" applyFont="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';
const SHEET_START =
  `${DECLARATION}<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">` +
  '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>' +
  `<cols><col min="1" max="${HEADINGS.length}" width="25" customWidth="1"/></cols><sheetData>`;

/** A leading `_x` would be read as the start of an escape like the one for a carriage return. */
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "\r": "_x000D_",
  _: "_x005F_",
};

function columnLetters(index: number): string {
  return (
    (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}
const LETTERS = HEADINGS.map((_, index) => columnLetters(index));

/** Each text stands in its cell: a workbook's shared list of texts would grow with the export. */
function rowXml(number: number, cells: readonly string[]): string {
  let xml = `<row r="${number}">`;
  for (const [at, text] of cells.entries()) {
    if (text === "") continue;
    if (text.length > LIMITS.cellCharacters) {
      const message = `Order ${cells[0]} has more text in "${HEADINGS[at]}" than a cell can hold. Export it as JSON.`;
      throw new BureauError("too_large", message);
    }
    const style = number === 1 ? STYLE.heading : COLUMNS[at]?.kind === "amount" ? STYLE.amount : STYLE.text;
    const spacing = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : "";
    const content = text.replace(/[&<>\r]|_(?=x[0-9a-f]{4})/gi, (found) => ESCAPES[found] ?? found);
    xml += `<c r="${LETTERS[at]}${number}" s="${style}" t="inlineStr"><is><t${spacing}>${content}</t></is></c>`;
  }
  return `${xml}</row>`;
}

function* sheetChunks(batches: Iterable<ExportedOrder[]>): Generator<string> {
  let number = 1;
  yield SHEET_START + rowXml(number, HEADINGS);
  for (const orders of batches) yield orders.map((order) => rowXml(++number, toCells(order))).join("");
  yield `</sheetData><autoFilter ref="A1:${LETTERS.at(-1)}${number}"/></worksheet>`;
}

function relationsXml(targets: [type: string, target: string][]): string {
  const relations = targets.map(
    ([type, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join("")}</Relationships>`;
}

function frameParts(title: string, sheetParts: string[]): Record<string, string> {
  const parts: [type: string, part: string][] = sheetParts.map((part) => ["worksheet", part]);
  parts.push(["styles", "styles.xml"]);
  const overrides = [["sheet.main", "workbook.xml"], ...parts].map(
    ([type, part]) => `<Override PartName="/xl/${part}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`,
  );
  const sheets = sheetParts.map(
    (_, at) =>
      `<sheet name="${at === 0 ? title : `${title} ${at + 1}`}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return {
    "[Content_Types].xml":
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
    "_rels/.rels": relationsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationsXml(parts),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/styles.xml": STYLES,
  };
}

/** The sheets are read one after the other, so they may draw on one walk. */
export function workbookStream(title: string, sheets: Iterable<ExportedOrder[]>[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);
  const partOf = (at: number) => `worksheets/sheet${at + 1}.xml`;
  const sheetParts = sheets.map((_, at) => partOf(at));
  for (const [part, xml] of Object.entries(frameParts(title, sheetParts))) {
    zip.addBuffer(Buffer.from(DECLARATION + xml), part);
  }
  for (const [at, batches] of sheets.entries()) {
    zip.addReadStreamLazy(`xl/${partOf(at)}`, { compressionLevel: 3 }, (give) =>
      give(null, Readable.from(sheetChunks(batches), { objectMode: false }).on("error", fail)),
    );
  }
  zip.end();
  return output;
}
