import { passesLuhn } from "../addresses/card.ts";

const REDACTED = "[redacted]";

/** Anything shorter protects nothing, and removing it would shred ordinary words. */
const SHORTEST_SECRET = 4;
/** How much of a secret must show at the end of a cut text to be taken for it. */
const SHORTEST_STUMP = 6;

// Every repetition before a value is bounded, which keeps the search linear.
const NAME = String.raw`[\w-]{0,40}(?:token|secret|password|passphrase|authorization|signature|download_url|cvv|cvc|(?:api|secret|private)[_-]?key)`;
const JSON_VALUE = new RegExp(
  String.raw`("${NAME}"\s{0,40}:\s{0,40})(?:"(?!")[^"\\]*(?:\\.?[^"\\]*)*"?|\d+)`,
  "gis",
);
const QUOTED_JSON_VALUE = new RegExp(String.raw`(\\"${NAME}\\"\s{0,40}:\s{0,40}\\")[^"\\]+`, "gi");
const FORM_VALUE = new RegExp(String.raw`((?:^|[?&\s])${NAME}=)[^&\s"<]+`, "gi");
const CARD_NUMBER = /(?<!\w|\d\.)[2-6]\d{3}(?:\d{9,15}|(?:[ -]\d{4}){3}|[ -]\d{6}[ -]\d{4,5})(?!\w|\.\d)/g;

function maskCard(candidate: string): string {
  const digits = candidate.replace(/\D/g, "");
  return passesLuhn(digits) ? `•••• ${digits.slice(-4)}` : candidate;
}

/** A provider may echo a secret as it is, inside JSON (PHP also escapes slashes), or inside a URL. */
function spellings(secret: string): string[] {
  const inJson = JSON.stringify(secret).slice(1, -1);
  return [secret, inJson, inJson.replaceAll("/", "\\/"), encodeURIComponent(secret.toWellFormed())];
}

function removeStump(text: string, secret: string): string {
  for (let length = Math.min(secret.length - 1, text.length); length >= SHORTEST_STUMP; length--) {
    if (text.endsWith(secret.slice(0, length))) return text.slice(0, -length) + REDACTED;
  }
  return text;
}

/** Removes the given secrets and whatever is named like one, and masks card numbers. The text may be cut off. */
export function redact(text: string, secrets: readonly string[]): string {
  const known = [...new Set(secrets.filter(({ length }) => length >= SHORTEST_SECRET).flatMap(spellings))];
  // Longest first, or a secret that contains another would be left in part.
  known.sort((a, b) => b.length - a.length);
  const withoutKnown = known.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text);
  return known
    .reduce(removeStump, withoutKnown)
    .replace(JSON_VALUE, `$1"${REDACTED}"`)
    .replace(QUOTED_JSON_VALUE, `$1${REDACTED}`)
    .replace(FORM_VALUE, `$1${REDACTED}`)
    .replace(CARD_NUMBER, maskCard);
}

export function redactedExcerpt(text: string, secrets: readonly string[], characters: number): string {
  // Twice the length is read, so that the cut does not fall inside a card number before it is masked.
  return redact(text.slice(0, 2 * characters), secrets).slice(0, characters);
}
