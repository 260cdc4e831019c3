import { isOneErrorApart, soundDistance } from "./distance.ts";
import type { Rules, Word } from "./name.ts";

/** How two words are alike, and what that takes off the score. */
export interface Likeness {
  kind: "same" | "spelling" | "error" | "initial" | "short";
  cost: number;
}

const SAME: Likeness = { kind: "same", cost: 0 };
const SAME_SOUND: Likeness = { kind: "spelling", cost: 0.02 };
const ABBREVIATION: Likeness = { kind: "short", cost: 0.03 };
const INITIAL: Likeness = { kind: "initial", cost: 0.1 };
const SHORT_FORM: Likeness = { kind: "short", cost: 0.1 };
const FIRST_SYLLABLE: Likeness = { kind: "short", cost: 0.18 };
export const ERROR_COST = 0.12;
/** An error in a shorter word than this says more, and costs more. */
const USUAL_LENGTH = 5;
const RUN_DISTANCE_PER_SOUND = 0.15;
const SHORTEST_BEGINNING = 3;
const LONG_SKELETON = 4;
const LONG_SOUND = 8;

function lessOneLetter(text: string): string[] {
  return [text, ...[...text].map((_, at) => text.slice(0, at) + text.slice(at + 1))];
}

/**
 * Words are alike only if they share a key, so an index of the keys misses none.
 * A long word is known by its consonants, less at most one. A
 * short word has too few for that, and is known by all of them, or by its letters less at most one.
 */
export function wordKeys({ text, sound, skeleton, family }: Word): Set<string> {
  const isLong = skeleton.length >= LONG_SKELETON || sound.length >= LONG_SOUND;
  return new Set([
    ...(isLong ? lessOneLetter(skeleton) : [skeleton]).map((key) => `#${key}`),
    ...(skeleton.length > LONG_SKELETON ? [] : [...lessOneLetter(sound), ...lessOneLetter(text)]),
    `^${text.slice(0, SHORTEST_BEGINNING)}`,
    `=${family ?? text}`,
  ]);
}

function shareKey(one: Word, other: Word): boolean {
  return one.skeleton === other.skeleton || !wordKeys(one).isDisjointFrom(wordKeys(other));
}

function mostDistance(length: number, rules: Rules): number {
  if (length >= 7 && rules === "company") return 2;
  if (length >= 8) return 1.6;
  return length >= 6 ? 1.35 : 1;
}

function isBeginningOf(short: Word, long: Word): boolean {
  const { length } = short.text;
  return (
    length >= SHORTEST_BEGINNING &&
    length <= 5 &&
    long.text.length >= length + 3 &&
    long.text.startsWith(short.text)
  );
}

/** Words that were joined or split may differ in their vowels, as Abdul Aziz and Abdelaziz do, but in no more. */
function runLikeness(one: Word, other: Word): Likeness | null {
  if (one.skeleton !== other.skeleton || Math.min(one.sound.length, other.sound.length) < USUAL_LENGTH)
    return null;
  const distance = soundDistance(
    one,
    other,
    RUN_DISTANCE_PER_SOUND * Math.max(one.sound.length, other.sound.length),
  );
  if (!Number.isFinite(distance)) return null;
  return { kind: "spelling", cost: SAME_SOUND.cost + distance * ERROR_COST };
}

export function likeness(one: Word, other: Word, rules: Rules): Likeness | null {
  if (one.text === other.text) return SAME;
  // Another character is another name, however near its sound.
  if (one.script === "characters" && other.script === "characters") return null;
  if (one.role === "initial" || other.role === "initial") {
    const isOfName = one.role === "name" || other.role === "name";
    return isOfName && one.text[0] === other.text[0] ? INITIAL : null;
  }
  if (one.sound === other.sound) return SAME_SOUND;
  if (one.role === "run" || other.role === "run") return runLikeness(one, other);
  const isFamily = one.family !== undefined && one.family === other.family;
  if (isFamily && rules === "company") return ABBREVIATION;

  const length = Math.max(one.text.length, other.text.length);
  const distance = soundDistance(
    one,
    other,
    mostDistance(Math.max(one.sound.length, other.sound.length), rules),
  );
  const perError = ERROR_COST * Math.max(1, USUAL_LENGTH / length);
  if (distance >= 1 && isOneErrorApart(one.text, other.text)) return { kind: "error", cost: perError };
  const cost = Math.max(SAME_SOUND.cost, distance * perError);
  if (isFamily && cost > SHORT_FORM.cost) return SHORT_FORM;
  if (Number.isFinite(cost) && shareKey(one, other)) return { kind: "spelling", cost };
  return rules === "person" && (isBeginningOf(one, other) || isBeginningOf(other, one))
    ? FIRST_SYLLABLE
    : null;
}
