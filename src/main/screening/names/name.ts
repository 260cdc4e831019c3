import { isOneErrorApart } from "./distance.ts";
import {
  COMPANY_SPELLINGS,
  DESCRIPTORS,
  FORM_QUALIFIERS,
  LEGAL_FORMS,
  LINKING_WORDS,
  PARTICLES,
  SHORT_FORMS,
  TITLES,
} from "./lexicon.ts";
import { romanise, type Script } from "./scripts.ts";
import { joinSounds, skeletonOf, soundOf } from "./sounds.ts";

/** Ships and aircraft go by the rules for companies. */
export type Rules = "person" | "company";

/** A `filler` is a title, a particle or a linking word. A `run` is several words written as one. */
type Role = "name" | "initial" | "descriptor" | "form" | "filler" | "run";

export interface Word {
  text: string;
  sound: string;
  skeleton: string;
  script: Script;
  role: Role;
  /** The same for a word and its usual abbreviations or short forms. */
  family: string | undefined;
}

/** A word or a run, and the words of its name that it covers. */
export interface Span {
  word: Word;
  start: number;
  end: number;
}

export interface Name {
  rules: Rules;
  words: Word[];
  /** Each word, and each few neighbours together. */
  spans: Span[];
  /** All its letters without spaces: as written, and with "LAST, First" turned round. */
  spellings: string[];
}

const LONGEST_RUN = 3;
const DIGITS_AS_LETTERS: Record<string, string> = { 0: "o", 1: "i", 3: "e", 4: "a", 5: "s" };
const FORM_SOUNDS = [...LEGAL_FORMS].filter((form) => form.length >= 9).map(soundOf);

export function isSignificant({ role }: Word): boolean {
  return role !== "form" && role !== "filler";
}

function personRole(text: string, script: Script): Role {
  if (script === "characters") return "name";
  if (text.length === 1) return "initial";
  return TITLES.has(text) || PARTICLES.has(text) ? "filler" : "name";
}

function companyRole(text: string, sound: string): Role {
  const isLongForm = () => FORM_SOUNDS.some((form) => form === sound || isOneErrorApart(form, sound));
  if (LEGAL_FORMS.has(text) || (text.length >= 9 && isLongForm())) return "form";
  if (LINKING_WORDS.has(text)) return "filler";
  return DESCRIPTORS.has(COMPANY_SPELLINGS.get(text) ?? text) ? "descriptor" : "name";
}

function toWord(typed: string, script: Script, rules: Rules): Word {
  const isPerson = rules === "person";
  const text =
    isPerson && /[a-z]/.test(typed)
      ? typed.replace(/\d/g, (digit) => DIGITS_AS_LETTERS[digit] ?? digit)
      : typed;
  const sound = soundOf(text);
  const role = isPerson ? personRole(text, script) : companyRole(text, sound);
  return {
    text,
    sound,
    skeleton: skeletonOf(sound),
    script,
    role,
    family: (isPerson ? SHORT_FORMS : COMPANY_SPELLINGS).get(text),
  };
}

function splitPiece(piece: string, rules: Rules, hasLowerCase: boolean): string[] {
  const plain = piece.replace(/['`]/g, "");
  // "JP Smith" has two initials, and "A.B.C." or "A/S" is one word.
  if (
    rules === "person" &&
    hasLowerCase &&
    /^[B-DF-HJ-NP-TV-XZ]{2,3}$/.test(plain) &&
    !TITLES.has(plain.toLowerCase())
  )
    return [...plain.toLowerCase()];
  const joined = rules === "company" ? plain.replace(/(?<=\b[a-z])[./](?=[a-z]\b)/gi, "") : plain;
  return joined.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}

/** Roles that depend on the rest of the name. */
function settleRoles(words: Word[], rules: Rules): Word[] {
  const hasForm = words.some(({ role }) => role === "form");
  const settled = words.map(
    (word): Word => (hasForm && FORM_QUALIFIERS.has(word.text) ? { ...word, role: "form" } : word),
  );
  // In "Le Van" or "The Limited", such words are all the name there is.
  const isBare = settled.filter(isSignificant).length < (rules === "person" ? 2 : 1);
  if (!isBare) return settled;
  return words.map((word) =>
    isSignificant(word) || TITLES.has(word.text) ? word : { ...word, role: "name" },
  );
}

function spansOf(words: Word[]): Span[] {
  const spans: Span[] = [];
  for (const [start, first] of words.entries()) {
    spans.push({ word: first, start, end: start + 1 });
    let { text, sound, skeleton } = first;
    for (const [offset, next] of words.slice(start + 1, start + LONGEST_RUN).entries()) {
      text += next.text;
      sound = joinSounds(sound, next.sound);
      skeleton = joinSounds(skeleton, next.skeleton);
      // Or a word would vanish into its neighbour, as the II of "II Inc" would.
      if (sound === first.sound || sound === next.sound) continue;
      const word: Word = { text, sound, skeleton, script: first.script, role: "run", family: undefined };
      spans.push({ word, start, end: start + offset + 2 });
    }
  }
  return spans;
}

/** Gives `parseName` a memory: a list repeats its words many times. */
export type KnownWords = Map<string, Word>;

export function parseName(text: string, rules: Rules, known: KnownWords = new Map()): Name {
  const hasLowerCase = /\p{Ll}/u.test(text);
  const read = (part: string) =>
    romanise(part).flatMap(({ text: piece, script }) =>
      splitPiece(piece, rules, hasLowerCase).map((typed) => {
        const key = `${typed} ${script} ${rules}`;
        const word = known.get(key) ?? toWord(typed, script, rules);
        known.set(key, word);
        return word;
      }),
    );
  const [first = [], ...rest] = text.split(",").map(read);
  const written = [first, ...rest].flat();
  const spoken = rules === "person" ? [...rest, first].flat() : written;
  const words = settleRoles(spoken, rules);
  const spellings = new Set([written, spoken].map((order) => order.map((word) => word.text).join("")));
  return { rules, words, spans: spansOf(words), spellings: [...spellings] };
}
