import { readLists } from "../../../../src/main/screening/lists/reading.ts";
import { sourceOf } from "../../../support/tables.ts";

const cell = (value) =>
  typeof value === "number" ? value : value ? `"${value.replaceAll('"', '""')}"` : "-0- ";

export const ofacRows = (rows) => rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("");
export const ofacFile = (rows) => `${ofacRows(rows)}\x1a`;
export const sdnRow = (id, name, type = "", remarks = "") => [
  id,
  name,
  type,
  "SAMPLE",
  ...Array(7).fill(""),
  remarks,
];

export const UN_FILE = `<?xml version="1.0" encoding="UTF-8"?>
<CONSOLIDATED_LIST dateGenerated="2020-02-03T00:00:09.554Z">
  <INDIVIDUALS><INDIVIDUAL>
    <DATAID>1</DATAID><FIRST_NAME>OMAR</FIRST_NAME><SECOND_NAME>MITHAL</SECOND_NAME>
    <REFERENCE_NUMBER>XXi.001</REFERENCE_NUMBER><NATIONALITY><VALUE>Syrian Arab Republic</VALUE></NATIONALITY>
    <INDIVIDUAL_ALIAS><QUALITY>Good</QUALITY><ALIAS_NAME>Omar Namudhaj</ALIAS_NAME></INDIVIDUAL_ALIAS>
    <INDIVIDUAL_ALIAS><QUALITY>Low</QUALITY><ALIAS_NAME>Doctor</ALIAS_NAME></INDIVIDUAL_ALIAS>
    <INDIVIDUAL_ALIAS><QUALITY/><ALIAS_NAME/></INDIVIDUAL_ALIAS>
    <INDIVIDUAL_DATE_OF_BIRTH><FROM_YEAR>1960</FROM_YEAR><TO_YEAR>1962</TO_YEAR></INDIVIDUAL_DATE_OF_BIRTH>
  </INDIVIDUAL></INDIVIDUALS>
  <ENTITIES><ENTITY>
    <DATAID>2</DATAID><FIRST_NAME>SAMPLE &amp; S&#214;HNE</FIRST_NAME><REFERENCE_NUMBER>XXe.001</REFERENCE_NUMBER>
  </ENTITY></ENTITIES>
</CONSOLIDATED_LIST>`;

/** The first list in `{ fileName: content }`, with its `entries`. */
export async function readList(files) {
  const sources = Object.entries(files).map(([name, content]) => sourceOf(content, name));
  const [list] = await readLists({ sources, thisYear: 2026 }, { progress() {} });
  return { ...list, entries: list.rows.map(({ record }) => JSON.parse(record)) };
}
