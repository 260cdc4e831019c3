import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { scratchFolder } from "./scratch.ts";

/** A `FileSource` for text or bytes. */
export function sourceOf(content, name = "table.csv") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return { name, path, bytes: Buffer.byteLength(content), key: null };
}

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

/** A zip file of `{ name: content }`. `declaredBytes` lets a part misstate its size. */
export function zipOf(parts, declaredBytes = {}) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(parts)) {
    const packed = deflateRawSync(content);
    const size = declaredBytes[name] ?? Buffer.byteLength(content);
    const method = littleEndian([2, 20], [2, 0], [2, 8], [4, 0]);
    const sizes = littleEndian([4, crc32(content)], [4, packed.length], [4, size], [2, name.length], [2, 0]);
    const body = Buffer.concat([Buffer.from("PK\x03\x04"), method, sizes, Buffer.from(name), packed]);
    const place = littleEndian([6, 0], [4, 0], [4, offset]);
    directory.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\0"), method, sizes, place, Buffer.from(name)]));
    bodies.push(body);
    offset += body.length;
  }
  const listing = Buffer.concat(directory);
  const end = littleEndian(
    [4, 0],
    [2, bodies.length],
    [2, bodies.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...bodies, listing, Buffer.from("PK\x05\x06"), end]);
}

const STYLES = { number: 0, percent: 1, date: 2, literalPercent: 3 };

/** The parts of a workbook of `{ sheetName: rows }`. A cell is text, `{ number | percent | date: "stored" }` or `{ xml }`. */
export function workbookParts(sheets, workbookProperties = "") {
  const texts = [];
  const cellXml = (cell, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (cell === "") return "";
    if (typeof cell === "string") return `<c ${at} t="s"><v>${texts.push(cell) - 1}</v></c>`;
    const [[style, stored]] = Object.entries(cell);
    return style === "xml" ? stored : `<c ${at} s="${STYLES[style]}"><v>${stored}</v></c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, column, index + 1)).join("")}</row>`;
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const sheetParts = names.map((name, index) => [
    `xl/worksheets/sheet${index}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
  ]);
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return {
    "_rels/.rels": `<Relationships>${relation("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><workbookPr ${workbookProperties}/><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="s${index}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, index) => relation(`s${index}`, "worksheet", `worksheets/sheet${index}.xml`)).join("")}${relation("t", "sharedStrings", "/xl/texts.xml")}${relation("y", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="0&quot;%&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(sheetParts),
    "xl/texts.xml": `<sst>${texts.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
  };
}

export function workbookOf(sheets, workbookProperties = "") {
  return zipOf(workbookParts(sheets, workbookProperties));
}
