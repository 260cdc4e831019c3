import type { Word } from "./name.ts";
import type { Script } from "./scripts.ts";

/** What it costs to drop a sound, and to swap it for another. A plain error costs 1. */
interface Prices {
  drop: Float64Array;
  swap: Float64Array;
}

const CODES = 128;
const VOWELS = "aeiou";
const NEAR_VOWELS = "ae ei ou";
const NEAR_CONSONANTS = "bp dt gk fv bv sz Ss SC Cj Ck CH Hh Hk Hg gh gj ij jz uv mn dz";

function pricesWith(droppedVowel: number, cheapSwaps = ""): Prices {
  const drop = new Float64Array(CODES).fill(1);
  const swap = new Float64Array(CODES * CODES).fill(1);
  const price = (pairs: string[], value: number) => {
    for (const pair of pairs.filter(Boolean)) {
      swap[pair.charCodeAt(0) * CODES + pair.charCodeAt(1)] = value;
      swap[pair.charCodeAt(1) * CODES + pair.charCodeAt(0)] = value;
    }
  };
  price(
    [...VOWELS].flatMap((one) => [...VOWELS].map((other) => one + other)),
    0.6,
  );
  price(NEAR_CONSONANTS.split(" "), 0.5);
  price(NEAR_VOWELS.split(" "), 0.35);
  price(cheapSwaps.split(" "), 0.15);
  for (let code = 0; code < CODES; code++) swap[code * CODES + code] = 0;
  for (const vowel of VOWELS) drop[vowel.charCodeAt(0)] = droppedVowel;
  drop["h".charCodeAt(0)] = 0.5;
  return { drop, swap };
}

const PLAIN = pricesWith(0.6);
const VOWELS_UNWRITTEN = pricesWith(0.1, "uv ou ei gj bp");
const VOWELS_ADDED = pricesWith(0.3, "lr bv bp gk dt Cj");

function pricesFor({ script, role }: Word, other: Script): Prices {
  if (script === other) return PLAIN;
  if (other === "consonants") return VOWELS_UNWRITTEN;
  // A foreign name takes several characters. One alone is a native name, and has its own spelling.
  return script === "syllables" || (script === "characters" && role === "run") ? VOWELS_ADDED : PLAIN;
}

/** Longer words are compared only for being equal or one error apart. */
const LONGEST_WORD = 63;
const rows = [new Float64Array(LONGEST_WORD + 1), new Float64Array(LONGEST_WORD + 1)] as const;

/** An edit distance in which likely changes are cheap. Infinite once it is past `most`. */
export function soundDistance(one: Word, other: Word, most: number): number {
  const a = one.sound;
  const b = other.sound;
  if (a.length > LONGEST_WORD || b.length > LONGEST_WORD) return Number.POSITIVE_INFINITY;
  const ofA = pricesFor(one, other.script);
  const ofB = pricesFor(other, one.script);
  const { swap } = ofA === PLAIN || ofB === VOWELS_UNWRITTEN ? ofB : ofA;
  let above = rows[0];
  let row = rows[1];
  above[0] = 0;
  for (let j = 0; j < b.length; j++) above[j + 1] = (above[j] ?? 0) + (ofB.drop[b.charCodeAt(j)] ?? 1);
  for (let i = 0; i < a.length; i++) {
    const code = a.charCodeAt(i);
    const dropA = ofA.drop[code] ?? 1;
    let least = (above[0] ?? 0) + dropA;
    row[0] = least;
    for (let j = 0; j < b.length; j++) {
      const otherCode = b.charCodeAt(j);
      const cell = Math.min(
        (above[j] ?? 0) + (swap[code * CODES + otherCode] ?? 1),
        (above[j + 1] ?? 0) + dropA,
        (row[j] ?? 0) + (ofB.drop[otherCode] ?? 1),
      );
      row[j + 1] = cell;
      if (cell < least) least = cell;
    }
    if (least > most) return Number.POSITIVE_INFINITY;
    const done = row;
    row = above;
    above = done;
  }
  const distance = above[b.length] ?? 0;
  return distance > most ? Number.POSITIVE_INFINITY : distance;
}

/** One letter is wrong, missing or added, or two neighbours changed places. */
export function isOneErrorApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let start = 0;
  while (a[start] === b[start]) start++;
  let endA = a.length;
  let endB = b.length;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) {
    endA--;
    endB--;
  }
  if (endA - start <= 1 && endB - start <= 1) return true;
  return endA === start + 2 && endB === endA && a[start] === b[start + 1] && a[start + 1] === b[start];
}
