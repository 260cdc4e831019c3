import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readOfac } from "../../../../src/main/screening/lists/ofac.ts";
import { readUn } from "../../../../src/main/screening/lists/un.ts";
import { referencePath, skipWithoutReference } from "../../../support/reference.ts";
import { refusal } from "../../../support/refusal.ts";
import { ofacFile, ofacRows, readList, sdnRow, UN_FILE } from "./files.ts";

const ADDRESS = "1SampLeAddressThatNobodyHoLdsXXXXX";
const PERSON = sdnRow(
  7,
  "MUSTER, Max",
  "individual",
  "DOB 08 Sep 1966; alt. DOB circa 1970; nationality Korea, North; a.k.a. 'O'MAX'.",
);
const SDN = ofacFile([PERSON, sdnRow(9, "SAMPLE TRADING, S.A.")]);
const ALT = ofacFile([[7, 1, "aka", "BEISPIEL, Max", ""]]);
const ADD = ofacFile([[9, 2, "1 Sample Street", "Havana", "Cuba", ""]]);
const fromText = (text) => readOfac([{ part: "sdn", name: "sdn.csv", text }]);

describe("OFAC's files", () => {
  test("are told apart by their content, packed or not", async () => {
    const { list, date, entries } = await readList({ "a.csv": ADD, "b.gz": gzipSync(SDN), "c.txt": ALT });
    expect({ list, date }).toEqual({ list: "ofac", date: null });
    expect(entries).toMatchObject([
      {
        id: "7",
        type: "person",
        aliases: ["BEISPIEL, Max"],
        weakAliases: ["O'MAX"],
        countries: ["KP"],
        births: [
          { from: "1966-09-08", to: "1966-09-08" },
          { from: "1968-01-01", to: "1972-12-31" },
        ],
      },
      { id: "9", type: "company", countries: ["CU"] },
    ]);
  });

  test("an address is read whole wherever the remarks were cut, and never in half", () => {
    const ending = `; Digital Currency Address - XBT ${ADDRESS}; Gender Male.`;
    for (let kept = 1; kept < ending.length; kept++) {
      const remarks = "x".repeat(1000 - kept) + ending;
      const sdn = {
        part: "sdn",
        name: "sdn.csv",
        text: ofacFile([sdnRow(7, "A", "", remarks.slice(0, 1000))]),
      };
      const comments = { part: "sdn_comments", name: "more.csv", text: ofacRows([[7, remarks.slice(1000)]]) };
      expect(readOfac([sdn, comments]).entries[0].coinAddresses).toEqual([ADDRESS]);
      const alone = readOfac([sdn]);
      expect([[], [ADDRESS]]).toContainEqual(alone.entries[0].coinAddresses);
      expect(alone.warnings.join()).toMatch(/sdn_comments/);
    }
  });

  test("any names come back as they were written", () => {
    const names = fc.array(fc.stringMatching(/^[A-Z][A-Za-z ,.'"&()-]{0,30}[A-Z]$/), { minLength: 1 });
    fc.assert(
      fc.property(names, (written) => {
        const { entries } = fromText(ofacFile(written.map((name, at) => sdnRow(at, name))));
        expect(entries.map(({ name }) => name)).toEqual(written);
      }),
    );
  });

  test("a file that is cut off anywhere is refused", () => {
    for (let length = 0; length < SDN.length; length++) {
      expect(() => fromText(SDN.slice(0, length))).toThrow(refusal("invalid_input", /cut off/));
    }
  });

  test("an entry's digest follows its content, and not the order of the rows", async () => {
    const aliases = [
      [7, 1, "aka", "ONE", ""],
      [7, 2, "aka", "TWO", ""],
    ];
    const digests = async (rows) =>
      (await readList({ SDN, alt: ofacFile(rows) })).entries.map(({ digest }) => digest);
    const [person, company] = await digests(aliases);
    expect(await digests(aliases.toReversed())).toEqual([person, company]);
    expect(await digests(aliases.slice(1))).toEqual([expect.not.stringMatching(person), company]);
  });

  test("the published set gives every entry, and the addresses that go on in the comments", async (context) => {
    skipWithoutReference(context);
    const folder = referencePath("data/sanctions/ofac");
    const { entries, warnings } = await readList(
      Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`)])),
    );
    expect([entries.length, warnings]).toEqual([8976, []]);
    expect(entries.find(({ id }) => id === "30518").coinAddresses).toContainEqual(
      expect.stringMatching(/^1GqChm\w{28}$/),
    );
  });
});

describe("the UN's file", () => {
  test("gives people and companies, and the publisher's date", async () => {
    expect(await readList({ "download.gz": gzipSync(UN_FILE) })).toMatchObject({
      list: "un",
      date: "2020-02-03",
      entries: [
        {
          id: "XXi.001",
          name: "OMAR MITHAL",
          aliases: ["Omar Namudhaj"],
          weakAliases: ["Doctor"],
          countries: ["SY"],
          births: [{ from: "1960-01-01", to: "1962-12-31" }],
        },
        { id: "XXe.001", name: "SAMPLE & SÖHNE", type: "company" },
      ],
    });
  });

  test("is refused if it is cut off anywhere", () => {
    fc.assert(
      fc.property(fc.nat(UN_FILE.length - 1), (length) => {
        expect(() => readUn("un.xml", UN_FILE.slice(0, length))).toThrow(refusal("invalid_input"));
      }),
    );
  });
});

test("the desk's own list joins the rows of one party, and keeps its ids when it is sorted", async () => {
  const rows = [
    `Max Muster;23.04.1971;Germany;Maxi|M. Beispiel;${ADDRESS}`,
    "Sample Ltd;;;;",
    "Max Muster;1971-04-23;AT;;1 Sample Street",
  ];
  const read = (lines) =>
    readList({ "ours.csv": ["Full name;DOB;Country;Aliases;Address", ...lines].join("\n") });
  const list = await read(rows);
  expect(list.entries).toMatchObject([
    {
      list: "own",
      aliases: ["Maxi", "M. Beispiel"],
      countries: ["AT", "DE"],
      coinAddresses: [ADDRESS],
      facts: [{ value: "1 Sample Street" }],
    },
    { name: "Sample Ltd", type: null },
  ]);
  expect((await read(rows.toReversed())).digest).toBe(list.digest);
});

test("a type is read however it is spelt, and one that is not known is refused by its row", async () => {
  const { entries } = await readList({
    "ours.csv": "name,type\nAnn Lee,Individual.\nAlder,LEGAL_ENTITY\nBirch,-",
  });
  expect(entries.map(({ type }) => type)).toEqual(["person", "company", null]);
  await expect(readList({ "ours.csv": "name,type\nAnn Lee,client" })).rejects.toThrow(/Row 2.*not a type/);
});

test.each([
  ["aliases without the main file", { "alt.csv": ALT }, /together with sdn.csv/],
  ["files of different days", { SDN, "alt.csv": ofacFile([[8, 1, "aka", "X", ""]]) }, /entry 8/],
  ["half a packed file", { "sdn.csv.gz": gzipSync(SDN).subarray(0, 60) }, /cut off/],
  ["an error page", { "sdn.csv": "<html><body>Not found</body></html>" }, /web page/],
  ["another table under OFAC's name", { "sdn.csv": "name\nMax" }, /does not hold OFAC's rows/],
  ["a table with no names", { "prices.csv": "asset,price\nBTC,1" }, /lacks the column "name"/],
  ["a list of nobody", { "un.xml": "<CONSOLIDATED_LIST></CONSOLIDATED_LIST>" }, /lists nobody/],
  ["one list twice", { "a.xml": UN_FILE, "b.xml": UN_FILE }, /same list/],
])("the refusal of %s names the cause", async (_what, files, cause) => {
  await expect(readList(files)).rejects.toThrow(refusal("invalid_input", cause));
});

test("a line that is not UTF-8 is named in a warning, and garbles no other line", async () => {
  const content = Buffer.concat([
    Buffer.from(ofacRows([sdnRow(1, "MÜLLER SAMPLE")])),
    Buffer.from(ofacFile([sdnRow(2, "SÖHNE SAMPLE")]), "latin1"),
  ]);
  const { entries, warnings } = await readList({ "sdn.csv": content });
  expect(entries.map(({ name }) => name)).toEqual(["MÜLLER SAMPLE", "SÖHNE SAMPLE"]);
  expect(warnings).toContainEqual(expect.stringMatching(/sdn.csv, first line 2, are not UTF-8/));
});

test.each(["\r", "\r\n  \r\n"])("rows that end in %j are read as OFAC's own", async (ending) => {
  const content = ofacFile([sdnRow(1, "ONE"), sdnRow(2, "TWO")]).replaceAll("\r\n", ending);
  expect((await readList({ "sdn.csv": content })).entries.map(({ name }) => name)).toEqual(["ONE", "TWO"]);
});
