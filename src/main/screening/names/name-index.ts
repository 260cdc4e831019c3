import { likeness, wordKeys } from "./likeness.ts";
import { isSignificant, type Name, type Rules, type Word } from "./name.ts";

/** A word or a run of the listed names, and the positions of the names that have it. */
interface Term {
  word: Word;
  names: number[];
}

const REMEMBERED_WORDS = 50_000;

function add<Value>(shelves: Map<string, Value[]>, key: string, value: Value): void {
  const shelf = shelves.get(key);
  if (shelf) shelf.push(value);
  else shelves.set(key, [value]);
}

/** One error leaves one half of a spelling whole. `length` is that of the listed spelling. */
function halves(spelling: string, length: number): string[] {
  const half = Math.max(1, Math.floor((length - 1) / 2));
  return [`${length}<${spelling.slice(0, half)}`, `${length}>${spelling.slice(-half)}`];
}

/** A match pairs two words of each name, unless a name has only one or an initial stands for the second. */
function wordsNeeded({ words }: Name): number {
  return words.some(({ role }) => role === "initial")
    ? 1
    : Math.min(2, words.filter(({ role }) => role === "name").length);
}

/** Gives the function that finds the positions of the few `names` that are worth scoring against a name. */
export function indexNames(names: Name[], rules: Rules): (name: Name) => Set<number> {
  const terms = new Map<string, Term>();
  const wordsByKey = new Map<string, Term[]>();
  const runsBySkeleton = new Map<string, Term[]>();
  const wordsBySkeleton = new Map<string, Term[]>();
  const namesByHalf = new Map<string, number[]>();
  const needed = names.map(wordsNeeded);
  const idOf = ({ text, script, role }: Word) => `${text} ${script} ${role}`;

  function termOf(word: Word): Term {
    const id = idOf(word);
    const known = terms.get(id);
    if (known) return known;
    const term = { word, names: [] };
    terms.set(id, term);
    add(word.role === "run" ? runsBySkeleton : wordsBySkeleton, word.skeleton, term);
    if (word.role !== "run") for (const key of wordKeys(word)) add(wordsByKey, key, term);
    return term;
  }

  const isTelling = (word: Word) => isSignificant(word) && word.role !== "initial";
  for (const [position, { spans, spellings }] of names.entries()) {
    for (const { word } of spans) if (isTelling(word)) termOf(word).names.push(position);
    for (const spelling of spellings)
      for (const key of halves(spelling, spelling.length)) add(namesByHalf, key, position);
  }

  const remembered = new Map<string, Term[]>();
  function termsLike(word: Word): Term[] {
    const known = remembered.get(idOf(word));
    if (known) return known;
    const { skeleton } = word;
    const shelves =
      word.role === "run"
        ? [wordsBySkeleton.get(skeleton)]
        : [runsBySkeleton.get(skeleton), ...[...wordKeys(word)].map((key) => wordsByKey.get(key))];
    const alike = new Set<Term>();
    for (const shelf of shelves) {
      for (const term of shelf ?? []) if (likeness(word, term.word, rules)) alike.add(term);
    }
    if (remembered.size >= REMEMBERED_WORDS) remembered.clear();
    remembered.set(idOf(word), [...alike]);
    return [...alike];
  }

  return (name) => {
    const found = new Set<number>();
    const isOneEnough = wordsNeeded(name) < 2;
    const firstPairedAt = new Map<number, number>();
    for (const { word, start } of name.spans.filter((span) => isTelling(span.word))) {
      for (const term of termsLike(word)) {
        const isEnough = isOneEnough || word.role === "run" || term.word.role === "run";
        for (const position of term.names) {
          if (isEnough || (needed[position] ?? 0) < 2 || (firstPairedAt.get(position) ?? start) !== start)
            found.add(position);
          else firstPairedAt.set(position, start);
        }
      }
    }
    for (const spelling of name.spellings) {
      const keys = [-1, 0, 1].flatMap((change) => halves(spelling, spelling.length + change));
      for (const position of keys.flatMap((key) => namesByHalf.get(key) ?? [])) found.add(position);
    }
    return found;
  };
}
