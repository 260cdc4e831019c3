import { type Likeness, likeness } from "./likeness.ts";
import { isSignificant, type Name, type Span, type Word } from "./name.ts";

export interface Pairing extends Likeness {
  one: Span;
  other: Span;
}

export interface Alignment {
  pairings: Pairing[];
  /** The words of each name that have no partner. */
  leftOver: [Word[], Word[]];
}

/** Lets a close pairing of more words win over an exact one of fewer. */
const WORTH_OF_A_WORD = 0.04;

function rank({ cost, one, other }: Pairing): number {
  return cost - WORTH_OF_A_WORD * (one.end - one.start + other.end - other.start);
}

/** A legal form or a particle is left out more readily than it is misspelt into a name. */
function isWorthPairing(one: Word, other: Word, { kind, cost }: Likeness): boolean {
  if (kind === "same" || (isSignificant(one) && isSignificant(other))) return true;
  return (
    (isSignificant(one) || isSignificant(other)) &&
    (cost < 0.1 || Math.min(one.text.length, other.text.length) >= 4)
  );
}

/** Pairs the words of two names in any order, the closest first. */
export function align(a: Name, b: Name): Alignment {
  const possible: Pairing[] = [];
  for (const one of a.spans) {
    for (const other of b.spans) {
      if (one.word.role === "run" && other.word.role === "run") continue;
      const found = likeness(one.word, other.word, a.rules);
      if (found && isWorthPairing(one.word, other.word, found))
        possible.push({ kind: found.kind, cost: found.cost, one, other });
    }
  }
  const freeA = a.words.map(() => true);
  const freeB = b.words.map(() => true);
  const isFree = (free: boolean[], { start, end }: Span) => free.slice(start, end).every(Boolean);
  const pairings: Pairing[] = [];
  for (const pairing of possible.sort((x, y) => rank(x) - rank(y))) {
    const { one, other } = pairing;
    if (!isFree(freeA, one) || !isFree(freeB, other)) continue;
    freeA.fill(false, one.start, one.end);
    freeB.fill(false, other.start, other.end);
    pairings.push(pairing);
  }
  return {
    pairings: pairings.sort((x, y) => x.one.start - y.one.start),
    leftOver: [a.words.filter((_, at) => freeA[at]), b.words.filter((_, at) => freeB[at])],
  };
}
