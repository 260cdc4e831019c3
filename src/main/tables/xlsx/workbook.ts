import { posix } from "node:path";
import type { FileSource } from "../../files/streams.ts";
import type { Sheet } from "../cell.ts";
import { notATable } from "../format.ts";
import { type Archive, openArchive } from "./archive.ts";
import { sheetRows, textCollector } from "./sheet.ts";
import { type NumberStyle, numberStyle } from "./values.ts";

interface Relation {
  id: string;
  type: string;
  part: string;
}

async function readRelations(archive: Archive, part: string): Promise<Relation[]> {
  const { dir, base } = posix.parse(part);
  const relations: Relation[] = [];
  await archive.read(posix.join(dir, "_rels", `${base}.rels`), {
    open(name, { Id = "", Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      relations.push({ id: Id, type: posix.basename(Type), part: posix.resolve("/", dir, Target).slice(1) });
    },
  });
  return relations;
}

async function readTexts(archive: Archive, part: string): Promise<string[]> {
  const texts: string[] = [];
  const collector = textCollector();
  await archive.read(part, {
    ...collector,
    close: (name) => (name === "si" ? texts.push(collector.take()) : collector.close(name)),
  });
  return texts;
}

async function readStyles(archive: Archive, part: string): Promise<NumberStyle[]> {
  const formatCodes = new Map<string, string | undefined>();
  const styles: NumberStyle[] = [];
  let isInCellStyles = false;
  await archive.read(part, {
    open(name, { numFmtId = "0", formatCode }) {
      if (name === "numFmt") formatCodes.set(numFmtId, formatCode);
      else if (name === "cellXfs") isInCellStyles = true;
      else if (name === "xf" && isInCellStyles)
        styles.push(numberStyle(Number(numFmtId), formatCodes.get(numFmtId)));
    },
    close(name) {
      if (name === "cellXfs") isInCellStyles = false;
    },
  });
  return styles;
}

function describeOtherZip(archive: Archive): string {
  if (archive.has("xl/workbook.bin")) return "a binary Excel workbook (.xlsb)";
  return archive.has("content.xml") ? "an OpenDocument file (.ods)" : "a zip file, but not an Excel workbook";
}

/** The sheets that a person sees, in their order. */
export async function openWorkbook(source: FileSource): Promise<Sheet[]> {
  const archive = await openArchive(source);
  const main = (await readRelations(archive, "")).find(({ type }) => type === "officeDocument")?.part;
  const workbookPart = main?.endsWith(".xml") ? main : "xl/workbook.xml";
  const relations = await readRelations(archive, workbookPart);
  const partOf = (wanted: string) => relations.find(({ type }) => type === wanted)?.part ?? "";

  const sheets: { name: string; part: string }[] = [];
  let startsIn1904 = false;
  await archive.read(workbookPart, {
    open(tag, { name = "", state = "visible", date1904, ...attributes }) {
      if (tag === "workbookPr" && date1904) startsIn1904 = date1904 === "1" || date1904 === "true";
      if (tag !== "sheet" || state !== "visible") return;
      const [, sheetId] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
      const relation = relations.find(({ id, type }) => id === sheetId && type === "worksheet");
      if (relation) sheets.push({ name, part: relation.part });
    },
  });
  if (sheets.length === 0) throw notATable(source.name, describeOtherZip(archive));

  const texts = await readTexts(archive, partOf("sharedStrings"));
  const lookups = { texts, styles: await readStyles(archive, partOf("styles")), startsIn1904 };
  return sheets.map(({ name, part }) => ({
    name,
    rows: (onProgress) => sheetRows(archive, part, lookups, onProgress),
  }));
}
