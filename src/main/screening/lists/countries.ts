import anyAscii from "any-ascii";
import isoCodes from "i18n-iso-countries/codes.json" with { type: "json" };
import english from "i18n-iso-countries/langs/en.json" with { type: "json" };
import { countries } from "../../../shared/customers/places.ts";

/** The publishers' spellings that the standard does not have. */
const OTHER_NAMES = {
  BO: ["Plurinational State of Bolivia"],
  CD: ["Democratic Republic of the Congo", "DRC"],
  CG: ["Congo"],
  GB: ["United Kingdom of Great Britain and Northern Ireland"],
  KP: ["Democratic People's Republic of Korea", "DPRK"],
  MM: ["Burma", "Myanmar"],
  PS: ["West Bank", "Gaza", "Palestinian"],
  VE: ["Bolivarian Republic of Venezuela"],
  VN: ["Viet Nam"],
};

let codesByName: Map<string, string> | undefined;

/** The same for "Korea, North" and "North Korea". */
function nameKey(name: string): string {
  const words =
    anyAscii(name)
      .toLowerCase()
      .replace(/[.']/g, "")
      .match(/[a-z]+/g) ?? [];
  return words
    .filter((word) => !["the", "of", "and"].includes(word))
    .sort()
    .join(" ");
}

function listNames(): Map<string, string> {
  const codes = Object.fromEntries(isoCodes.map((each) => [each[0], each.slice(0, 2)]));
  const sources: Record<string, string | string[]>[] = [codes, english.countries, countries(), OTHER_NAMES];
  return new Map(
    sources
      .flatMap((source) => Object.entries(source))
      .flatMap(([code, names]) => [names].flat().map((name) => [nameKey(name), code] as const)),
  );
}

/** The ISO code of an English name or of a code. Empty if it is not known. */
export function countryCodes(name: string): string[] {
  codesByName ??= listNames();
  const code = codesByName.get(nameKey(name));
  return code ? [code] : [];
}
