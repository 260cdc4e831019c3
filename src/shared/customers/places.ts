import isoCountries from "i18n-iso-countries/codes.json" with { type: "json" };
import type { Choices } from "./choices.ts";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

function named(type: "region" | "language", codes: string[]): Choices {
  const names = new Intl.DisplayNames("en", { type, fallback: "none" });
  const entries = codes.flatMap((code) => {
    const name = names.of(code);
    return name ? [[code, name] as const] : [];
  });
  return Object.fromEntries(entries.sort(([, one], [, other]) => one.localeCompare(other, "en")));
}

let countryNames: Choices | undefined;
let languageNames: Choices | undefined;

/** ISO 3166-1 alpha-2 codes, in the order of their English names. */
export function countries(): Choices {
  countryNames ??= named(
    "region",
    isoCountries.flatMap((codes) => codes.slice(0, 1)),
  );
  return countryNames;
}

/** ISO 639-1 codes, in the order of their English names. */
export function languages(): Choices {
  languageNames ??= named(
    "language",
    LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
      // A withdrawn code, such as "iw" for Hebrew, is an alias of the current one.
      (code) => Intl.getCanonicalLocales(code)[0] === code,
    ),
  );
  return languageNames;
}
