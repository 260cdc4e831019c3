import { type Alignment, align, type Pairing } from "./alignment.ts";
import { isOneErrorApart } from "./distance.ts";
import { SON_OF } from "./lexicon.ts";
import { ERROR_COST } from "./likeness.ts";
import { isSignificant, type Name, type Word } from "./name.ts";

/** A score starts at 1, and each difference takes its cost off. */
export interface Comparison {
  score: number;
  /** Null where the names were compared letter by letter, as wholes. */
  alignment: Alignment | null;
}

const COSTS = {
  spacing: 0.01,
  filler: 0.01,
  otherForm: 0.06,
  middleName: 0.04,
  outerName: 0.07,
  descriptor: 0.14,
  wordOfLongName: 0.22,
  /** More than a match can bear. */
  contradiction: 0.32,
  tooLittleShared: 0.5,
};
/** Below this many letters, one error makes another name. */
const SHORTEST_WITH_ERROR = 5;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function sharedWords({ pairings }: Alignment): Pairing[] {
  return pairings.filter(({ one, other }) => isSignificant(one.word) && isSignificant(other.word));
}

/** "Ali bin Hasan" is the son, or the father, of "Hasan bin Ali". */
function swapsGenerations(a: Name, b: Name, { pairings }: Alignment): boolean {
  if (![a, b].every(({ words }) => SON_OF.has(words[1]?.text ?? ""))) return false;
  const isPaired = (inA: number, inB: number) =>
    pairings.some(({ one, other }) => one.start === inA && other.start === inB);
  return isPaired(0, 2) && isPaired(2, 0);
}

function personCost(a: Name, b: Name, alignment: Alignment, extra: Word[]): number {
  const shared = sharedWords(alignment);
  const isOnlyInitials = shared.every(({ kind, one }) => kind === "initial" || one.word.role === "initial");
  if (isOnlyInitials || (extra.length > 0 && shared.length < 2)) return COSTS.tooLittleShared;
  const ends = [a, b].flatMap(({ words }) => [words.find(isSignificant), words.findLast(isSignificant)]);
  const missing = extra.map((word) => {
    if (word.role === "initial") return COSTS.filler;
    return ends.includes(word) ? COSTS.outerName : COSTS.middleName;
  });
  return sum(missing) + (swapsGenerations(a, b, alignment) ? COSTS.contradiction : 0);
}

function companyCost(alignment: Alignment, extra: Word[]): number {
  const shared = sharedWords(alignment);
  const letters = sum(shared.map(({ one, other }) => Math.min(one.word.text.length, other.word.text.length)));
  const isInexact = extra.length > 0 || shared.some(({ cost }) => cost > 0.05);
  if (shared.length === 0 || (isInexact && letters < SHORTEST_WITH_ERROR)) return COSTS.tooLittleShared;
  const missing = extra.map(({ role }) => {
    if (role === "descriptor") return COSTS.descriptor;
    return shared.length >= 3 ? COSTS.wordOfLongName : COSTS.contradiction;
  });
  const hasOtherForm = alignment.leftOver.every((words) => words.some(({ role }) => role === "form"));
  return sum(missing) + (hasOtherForm ? COSTS.otherForm : 0);
}

function wordByWord(a: Name, b: Name): Comparison {
  const alignment = align(a, b);
  const { pairings, leftOver } = alignment;
  if (pairings.length === 0) return { score: 0, alignment };
  const extra = leftOver.flat().filter(isSignificant);
  const cost = sum([
    ...pairings.map((each) => each.cost),
    leftOver.flat().length > extra.length ? COSTS.filler : 0,
    // A word that one name lacks may have been left out. A word that each lacks of the other was replaced.
    leftOver.every((words) => words.some(isSignificant)) ? COSTS.contradiction : 0,
    a.rules === "person" ? personCost(a, b, alignment, extra) : companyCost(alignment, extra),
  ]);
  return { score: Math.max(0, 1 - cost), alignment };
}

/** Catches an error wherever it falls: on a space, in a legal form, in a word of two letters. */
function letterByLetter(a: Name, b: Name): number {
  let best = 0;
  for (const one of a.spellings) {
    for (const other of b.spellings) {
      if (one === other && one !== "") return 1 - COSTS.spacing;
      if (Math.max(one.length, other.length) >= SHORTEST_WITH_ERROR && isOneErrorApart(one, other))
        best = 1 - ERROR_COST;
    }
  }
  return best > 0 && [a, b].every(({ words }) => words[0]?.script === "characters") ? 0 : best;
}

export function compareNames(a: Name, b: Name): Comparison {
  const byWords = wordByWord(a, b);
  const score = letterByLetter(a, b);
  return score > byWords.score ? { score, alignment: null } : byWords;
}
