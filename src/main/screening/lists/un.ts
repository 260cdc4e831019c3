import { XMLParser, XMLValidator } from "fast-xml-parser";
import { z } from "zod";
import type { Birth } from "../../../shared/screening.ts";
import { readBirth } from "./births.ts";
import { countryCodes } from "./countries.ts";
import { type EntryDraft, factsOf, type ParsedList, refusedList, sealEntry } from "./entries.ts";

type Element = Record<string, unknown>;

/** The parser gives one child as itself, several as an array, and an empty one as "". */
function children(parent: Element, tag: string): Element[] {
  return [parent[tag]]
    .flat()
    .filter((child): child is Element => typeof child === "object" && child !== null);
}

function texts(parents: Element[], ...tags: string[]): string[] {
  return parents
    .flatMap((parent) => tags.flatMap((tag) => parent[tag]))
    .flatMap((text) => (typeof text === "string" && text !== "" ? text.replace(/\s+/g, " ") : []));
}

function birthOf(element: Element): Birth[] {
  const about = element.TYPE_OF_DATE === "APPROXIMATELY" ? "about " : "";
  const dates = texts([element], "DATE", "YEAR", "FROM_YEAR", "TO_YEAR").map((date) => date.slice(0, 10));
  return readBirth(about + dates.join(" to "));
}

function toDraft(element: Element, tag: "INDIVIDUAL" | "ENTITY"): EntryDraft {
  const own = (...tags: string[]) => texts([element], ...tags);
  const values = (name: string) => texts(children(element, name), "VALUE");
  const lines = (parents: Element[], ...tags: string[]) =>
    parents.map((each) => texts([each], ...tags).join(", "));
  const aliases = children(element, `${tag}_ALIAS`);
  const aliasNames = (isWeak: boolean) =>
    texts(
      aliases.filter(({ QUALITY }) => (QUALITY === "Low") === isWeak),
      "ALIAS_NAME",
    );
  const addresses = children(element, `${tag}_ADDRESS`);
  const birthPlaces = children(element, "INDIVIDUAL_PLACE_OF_BIRTH");
  return {
    id: own("REFERENCE_NUMBER", "DATAID")[0] ?? "",
    type: tag === "INDIVIDUAL" ? "person" : "company",
    name: own("FIRST_NAME", "SECOND_NAME", "THIRD_NAME", "FOURTH_NAME").join(" "),
    aliases: [...own("NAME_ORIGINAL_SCRIPT"), ...aliasNames(false)],
    weakAliases: aliasNames(true),
    births: children(element, "INDIVIDUAL_DATE_OF_BIRTH").flatMap(birthOf),
    countries: [...values("NATIONALITY"), ...texts([...addresses, ...birthPlaces], "COUNTRY")].flatMap(
      countryCodes,
    ),
    coinAddresses: [],
    facts: factsOf({
      Programmes: own("UN_LIST_TYPE"),
      "Listed on": own("LISTED_ON"),
      Title: [...values("TITLE"), ...values("DESIGNATION")],
      Gender: own("GENDER"),
      Nationality: values("NATIONALITY"),
      "Place of birth": lines(birthPlaces, "CITY", "STATE_PROVINCE", "COUNTRY"),
      Address: lines(addresses, "STREET", "CITY", "STATE_PROVINCE", "COUNTRY"),
      Document: lines(
        children(element, "INDIVIDUAL_DOCUMENT"),
        "TYPE_OF_DOCUMENT",
        "NUMBER",
        "ISSUING_COUNTRY",
      ),
      Remarks: own("COMMENTS1"),
    }),
  };
}

export function readUn(name: string, text: string): ParsedList {
  if (!text.includes("<CONSOLIDATED_LIST") || text.includes("<!DOCTYPE")) {
    throw refusedList(
      `${name} is a web page or other XML, not the UN consolidated list. Of OFAC's list, load the CSV files.`,
    );
  }
  if (!text.includes("</CONSOLIDATED_LIST>")) throw refusedList(`${name} is cut off. Download it again.`);
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw refusedList(`${name} is damaged at line ${verdict.err.line}. Download it again.`);
  const parser = new XMLParser({
    parseTagValue: false,
    htmlEntities: true,
    ignoreAttributes: (attribute) => attribute !== "dateGenerated",
  });
  const [root = {}] = children(parser.parse(text), "CONSOLIDATED_LIST");
  const section = (group: string, tag: "INDIVIDUAL" | "ENTITY") =>
    children(root, group)
      .flatMap((each) => children(each, tag))
      .map((element) => toDraft(element, tag));
  const drafts = [...section("INDIVIDUALS", "INDIVIDUAL"), ...section("ENTITIES", "ENTITY")];
  const ids = new Set<string>();
  for (const [at, { id, name: listed }] of drafts.entries()) {
    if (!id || !listed)
      throw refusedList(`Entry ${at + 1} of ${name} lacks its name or its reference number.`);
    if (ids.has(id)) throw refusedList(`${name} has the reference number ${id} twice.`);
    ids.add(id);
  }
  return {
    list: "un",
    date: z.iso.date().safeParse(texts([root], "@_dateGenerated")[0]?.slice(0, 10)).data ?? null,
    files: [name],
    entries: drafts.map((draft) => sealEntry("un", draft)),
    warnings: [],
  };
}
