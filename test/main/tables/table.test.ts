import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { createFiles } from "../../../src/main/files/files.ts";
import { writeFile } from "../../../src/main/files/streams.ts";
import { openTable } from "../../../src/main/tables/table.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { sourceOf, workbookOf, workbookParts, zipOf } from "../../support/tables.ts";

const columns = { name: { aliases: ["full name"] }, share: {}, birth_date: { optional: true } };

async function rowsOf(content, options = {}) {
  return Array.fromAsync((await openTable(sourceOf(content), { columns, ...options })).rows());
}
const textsOf = async (content, options = {}) =>
  (await rowsOf(content, options)).map(({ cells }) => [cells.name.text, cells.share?.text]);

describe("text files", () => {
  const CLEAN = [
    ["Zoë Müller", "25,5"],
    ["O’Neil, Seán", "10"],
  ];
  const TEXT = 'name;share\r\nZoë Müller;25,5\r\n"O’Neil, Seán";10\r\n';

  test.each([
    ["UTF-8 with a mark", `\uFEFF${TEXT}`],
    ["UTF-16 with a mark", iconv.encode(TEXT, "utf-16le", { addBOM: true })],
    ["UTF-16 without one", iconv.encode(TEXT, "utf-16le")],
    ["big-endian UTF-16", iconv.encode(TEXT, "utf-16be")],
    ["Windows-1252", iconv.encode(TEXT, "windows-1252")],
    ["tabs", TEXT.replaceAll(";", "\t")],
    ["a sep= line", `sep=:\n${TEXT.replaceAll(";", ":")}`],
    ["old Mac line ends", TEXT.replaceAll("\n", "")],
    ["a title, with commas, and empty rows", `Owners, 2026, final\n\n;;\n${TEXT};\n\n\x1a`],
    ["other headings, in another order", ' SHARE (%) ,x,Full_Name\n"25,5",,Zoë Müller\n10, , "O’Neil, Seán"'],
    ["a repeated header", TEXT.replace('"O', 'name;share\n"O')],
  ])("%s gives the same rows", async (_, content) => {
    expect(await textsOf(content)).toEqual(CLEAN);
  });

  test.each([
    ["windows-1252", ["Søren Ærø", "François Müller", "Muñoz"]],
    ["windows-1252", ["Guðrún Þórsdóttir"]],
    ["windows-1250", ["Łukasz Wałęsa", "Jiří Dvořák"]],
    ["windows-1251", ["Иван Петров", "Олена Шевченко"]],
    ["koi8-r", ["Иван Петров", "Мария Иванова"]],
    ["windows-1254", ["Ayşe Yılmaz", "İbrahim Doğan"]],
    ["macintosh", ["Jürgen Müller", "René Köhler"]],
    ["cp850", ["Jürgen Müller", "René Köhler"]],
  ])("a few names in %s are read, with a word about the guess", async (page, names) => {
    const content = iconv.encode(`name,share\n${names.map((name) => `${name},1\n`).join("")}`, page);
    expect((await textsOf(content)).map(([name]) => name)).toEqual(names);
    expect((await openTable(sourceOf(content), { columns })).warnings).toEqual([
      expect.stringContaining(page),
    ]);
  });

  test("an accent in the last of many rows still decides the encoding", async () => {
    const content = iconv.encode(`name,share\n${"Smith,1\n".repeat(20_000)}Müller,2`, "windows-1252");
    expect((await textsOf(content)).at(-1)).toEqual(["Müller", "2"]);
  });

  test("a list with one column keeps the commas in its names", async () => {
    const rows = await textsOf('Name\nDoe, John\n"Roe, Jane"\n', { columns: { name: {} } });
    expect(rows.map(([name]) => name)).toEqual(["Doe, John", "Roe, Jane"]);
  });

  test("rows are numbered as a spreadsheet shows them", async () => {
    const rows = await rowsOf('Title\n\nname,share\n"two\nlines",1\n\nB,2\n');
    expect(rows.map(({ number }) => number)).toEqual([4, 6]);
  });

  test("any text survives any separator and encoding", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."aé名😀 ,;\t\"'\n="), minLength: 1 });
    const dialect = [fc.constantFrom(",", ";", "\t"), fc.constantFrom("utf-8", "utf-16le", "utf-16be")];
    const survives = async (names, separator, encoding) => {
      const lines = names.map((name) => `"${name.replaceAll('"', '""')}"${separator}1`);
      const rows = await rowsOf(iconv.encode([`name${separator}share`, ...lines].join("\r\n"), encoding));
      expect(rows.map(({ cells }) => cells.name.raw)).toEqual(names);
    };
    await fc.assert(fc.asyncProperty(fc.array(text), ...dialect, survives), { numRuns: 60 });
  });
});

describe("workbooks", () => {
  const shareOf = async (cell, properties = "") => {
    const [row] = await rowsOf(
      workbookOf(
        {
          One: [
            ["name", "share"],
            ["A", cell],
          ],
        },
        properties,
      ),
    );
    return [row.cells.share.kind, row.cells.share.text];
  };

  test.each([
    [{ number: "12345678.123456789012345678" }, "number", "12345678.123456789012345678"],
    [{ number: "1E-8" }, "number", "0.00000001"],
    [{ percent: "0.255" }, "percent", "0.255"],
    [{ literalPercent: "25" }, "number", "25"],
    [{ date: "46115" }, "date", "2026-04-03"],
    [{ date: "46115.5" }, "date", "2026-04-03T12:00:00"],
    [
      {
        xml: '<c t="inlineStr"><is><r><t>a &amp; </t></r><r><t>b_x0021_</t></r><rPh><t>x</t></rPh></is></c>',
      },
      "text",
      "a & b!",
    ],
    [{ xml: '<x:c r="B2"><x:f>1+1</x:f><x:v>2</x:v></x:c>' }, "number", "2"],
  ])("%j is a %s", async (cell, kind, text) => {
    expect(await shareOf(cell)).toEqual([kind, text]);
  });

  test("dates that count from 1904 are the same days", async () => {
    expect(await shareOf({ date: "44653" }, 'date1904="1"')).toEqual(["date", "2026-04-03"]);
  });

  test("the sheet with the columns is found, in an encrypted file, and another such sheet is named", async () => {
    const files = createFiles(scratchFolder());
    const table = [["Owners"], [], ["", "Name", "Share"], ["", "A", "1"]];
    const content = workbookOf({ Notes: [["Read me"]], New: table, Old: table });
    const { file } = await files.produce("a.csv", (sink) => writeFile(sink, content));
    const opened = await openTable(files.source(file.id), { columns });
    expect(await Array.fromAsync(opened.rows())).toMatchObject([
      { number: 4, cells: { name: { text: "A" } } },
    ]);
    expect(opened).toMatchObject({ titles: ["Owners"], warnings: [expect.stringContaining('"Old"')] });
  });
});

describe("refusals name the cause", () => {
  const sheet = "xl/worksheets/sheet0.xml";
  const parts = workbookParts({
    One: [
      ["name", "share"],
      ["A", "1"],
    ],
  });
  const bomb = { ...parts, [sheet]: `<worksheet>${"<row/>".repeat(3_000_000)}` };
  const failedFormula = { xml: '<c t="e"><v>#REF!</v></c>' };

  test.each([
    ["nothing", "", "invalid_input", /is empty/],
    [
      "a missing column",
      "name,part\nA,1",
      "invalid_input",
      /lacks the column "share". Row 1 has "name", "part"/,
    ],
    ["a column twice", "name,share,Share\nA,1,2", "invalid_input", /"share" twice/],
    ["an unquoted decimal comma", "name,share\nA,1\nB,25,5", "invalid_input", /Row 3 has 3 cells/],
    ["an open quote", 'name,share\nA,1\n"B,2\nC,3', "invalid_input", /Row 3 opens a quotation mark/],
    [
      "two encodings",
      Buffer.from("name,share\nZo\xc3\xab,1\nRen\xe9,2", "latin1"),
      "invalid_input",
      /mixes UTF-8/,
    ],
    ["a long cell", `name,share\n${"x".repeat(40_000)},1`, "too_large", /Row 2, column "name"/],
    ["an endless row", `name,share\nA,1\nB${",".repeat(3_000_000)}`, "too_large", /Row 3 is longer/],
    ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), "invalid_input", /old Excel file \(\.xls\)/],
    ["a web page", "<html><table>", "invalid_input", /web page/],
    ["OpenDocument", zipOf({ "content.xml": "<a/>" }), "invalid_input", /\.ods/],
    ["a cut-off workbook", zipOf(parts).subarray(0, 500), "invalid_input", /cut-off/],
    [
      "a failed formula",
      workbookOf({
        One: [
          ["name", "share"],
          ["A", failedFormula],
        ],
      }),
      "invalid_input",
      /Row 2.*#REF!/,
    ],
    ["a zip bomb", zipOf(bomb), "too_large", /would unpack to 17/],
    ["a zip bomb that hides its size", zipOf(bomb, { [sheet]: 1000 }), "invalid_input", /damaged/],
  ])("%s", async (_, content, code, words) => {
    await expect(rowsOf(content)).rejects.toThrow(refusal(code, words));
  });

  test("the limits on rows and bytes hold exactly, and a far longer file does not even open", async () => {
    const table = (rows) => `name,share\n${"A,1\n".repeat(rows)}`;
    expect(await rowsOf(table(10), { maxRows: 10 })).toHaveLength(10);
    await expect(rowsOf(table(11), { maxRows: 10 })).rejects.toThrow(
      refusal("too_large", /more than 10 rows/),
    );
    await expect(openTable(sourceOf(table(99)), { columns, maxRows: 10 })).rejects.toThrow(
      refusal("too_large"),
    );
    await expect(rowsOf(table(1), { maxBytes: 14 })).rejects.toThrow(refusal("too_large", /14 bytes/));
  });
});
