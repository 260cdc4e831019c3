import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBirth } from "../../../../src/main/screening/lists/births.ts";
import { sealEntry } from "../../../../src/main/screening/lists/entries.ts";
import { comparePair, createMatcher } from "../../../../src/main/screening/names/matcher.ts";

const BLANK = {
  id: "1",
  type: "person",
  aliases: [],
  weakAliases: [],
  births: [],
  countries: [],
  coinAddresses: [],
  facts: [],
};
const entry = (name, rest = {}) => sealEntry("sample", { ...BLANK, name, ...rest });

test.each([
  ["person", "Jürgen Müller", "MUELLER, Juergen"],
  ["person", "Евгений Образцов", "OBRAZTSOV, Yevgeniy Primerovich"],
  ["person", "Youssef Abdel Karim", "Yusuf Abdulkarim"],
  ["person", "محمد الخطيب", "Mohammed al-Khatib"],
  ["person", "王小明", "Xiaoming Wang"],
  ["person", "M. Mustermann", "Max Otto Mustermann"],
  ["person", "Prof. Dr. Erika Muster", "ErikaMuster"],
  ["person", "Bill Sample", "William Sample"],
  ["company", "ООО Образец", "Obrazets Limited Liability Company"],
  ["company", "X.Y.Z. Intl. Corp.", "The XYZ International Corporation"],
  ["company", "Specimen Shipping", "Specimen Shipping Group S.A. de C.V."],
])("the %s %s matches %s", (type, query, candidate) => {
  expect([comparePair(type, query, candidate).match, comparePair(type, candidate, query).match]).toEqual([
    true,
    true,
  ]);
});

test.each([
  ["person", "Erika Mustermann", "Max Mustermann"],
  ["person", "Max Otto Muster", "Max Emil Muster"],
  ["person", "Muster", "Max Muster"],
  ["person", "M. M.", "Max Muster"],
  ["person", "Ali bin Hasan", "Hasan bin Ali"],
  ["person", "王小明", "王小平"],
  ["company", "Specimen Shipping Ltd", "Specimen Mining Ltd"],
  ["company", "Alder Limited Liability Company", "Birch Limited Liability Company"],
  ["company", "---", "..."],
])("the %s %s does not match %s", (type, query, candidate) => {
  expect(comparePair(type, query, candidate).match).toBe(false);
});

describe("for any name", () => {
  const type = fc.constantFrom("person", "company");
  const word = fc.stringMatching(/^([bdfgklmnprstvz][aeiou]){3,4}$/);
  const words = fc.array(word, { minLength: 2, maxLength: 4 });
  const mistype = (name, at, letter) =>
    name.slice(0, at % name.length) + letter + name.slice((at % name.length) + 1);
  const letter = fc.stringMatching(/^[a-z ]?$/);

  test("a score lies between 0 and 1, whatever the text", () => {
    const text = fc.string({ unit: "grapheme" });
    fc.assert(
      fc.property(
        type,
        text,
        text,
        (...pair) => comparePair(...pair).score >= 0 && comparePair(...pair).score <= 1,
      ),
    );
  });

  test("word order, letter case and accents cost nothing", () => {
    fc.assert(
      fc.property(type, words, (kind, parts) => {
        const other = parts.toReversed().join(" ").replaceAll("e", "é").toUpperCase();
        expect(comparePair(kind, parts.join(" "), other).score).toBe(1);
      }),
    );
  });

  test("one typing error is found, with the score that the pair has", () => {
    fc.assert(
      fc.property(type, words, fc.nat(), letter, (kind, parts, at, typed) => {
        const listed = parts.join(" ");
        const name = mistype(listed, at, typed);
        const hits = createMatcher([entry(listed, { type: kind })]).screen({ name, type: kind });
        expect(hits.map(({ score }) => score)).toEqual([comparePair(kind, name, listed).score]);
      }),
    );
  });

  test("the index finds what a scan finds", () => {
    fc.assert(
      fc.property(
        type,
        words,
        fc.array(fc.tuple(fc.nat(), letter), { maxLength: 3 }),
        (kind, parts, errors) => {
          const names = [parts, parts.slice(1), parts.toReversed(), [...parts, "sample"]];
          const matcher = createMatcher(
            names.map((each, id) => entry(each.join(" "), { id: `${id}`, type: kind })),
          );
          const name = errors.reduce((text, error) => mistype(text, ...error), parts.join(" "));
          expect(matcher.screen({ name })).toEqual(matcher.scan({ name }));
        },
      ),
    );
  });
});

describe("a hit", () => {
  const { screen } = createMatcher([
    entry("MUSTER, Maximilian Otto", {
      aliases: ["BEISPIEL, Max"],
      weakAliases: ["Tiger"],
      births: readBirth("14 Mar 1971"),
      countries: ["AT"],
    }),
    entry("ERIKA STAR", { id: "2", type: "vessel" }),
  ]);
  const score = (facts) => screen({ name: "Maximilian Mustar", ...facts })[0]?.score ?? 0;

  test("is strengthened or weakened by birth date and country", () => {
    const births = ["1971-03-14", "1971", null, "1972-01-01", "1990-01-01"].map((birthDate) =>
      score({ birthDate }),
    );
    const places = [["AT"], [], ["BR"]].map((countries) => score({ countries }));
    for (const scores of [births, places]) expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  });

  test("on the very name stays when birth date and country differ, and says so", () => {
    expect(screen({ name: "Max Beispiel", birthDate: "1990-01-01", countries: ["BR"] })[0].reasons).toEqual([
      'The entry has the alias "BEISPIEL, Max".',
      "The names have the same words.",
      "The birth date differs from the listed one: 14 Mar 1971.",
      "The list names other countries: Austria.",
    ]);
  });

  test("on a weak alias of one word needs another fact", () => {
    expect(screen({ name: "Tiger" })).toEqual([]);
    expect(screen({ name: "Tiger", birthDate: "1971-03-14" })).toHaveLength(1);
  });

  test("on a ship is never raised by a person", () => {
    expect(screen({ name: "Erika Star", type: "person" })).toEqual([]);
    expect(screen({ name: "Erika Star", type: "company" })).toHaveLength(1);
  });
});
