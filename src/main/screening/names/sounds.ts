/** Spellings of one sound in the usual romanisations. Capitals stand for sounds that have no letter of their own. */
const SOUNDS: Record<string, string> = {
  shch: "S",
  tsch: "C",
  sch: "S",
  tch: "C",
  dzh: "j",
  sh: "S",
  ch: "C",
  cz: "C",
  zh: "j",
  dj: "j",
  kh: "H",
  gh: "g",
  dh: "d",
  th: "t",
  ph: "f",
  ck: "k",
  ts: "z",
  tz: "z",
  ce: "se",
  ci: "si",
  cy: "si",
  xi: "Si",
  ou: "u",
  oo: "u",
  ee: "i",
  ae: "a",
  oe: "o",
  ue: "u",
  c: "k",
  q: "k",
  x: "ks",
  w: "v",
  y: "i",
};
const SPELLING = new RegExp(Object.keys(SOUNDS).join("|"), "g");

function withoutDoubles(text: string): string {
  return text.replace(/(\D)\1+/g, "$1");
}

export function joinSounds(first: string, second: string): string {
  return first + (first.at(-1) === second[0] && !/^\d/.test(second) ? second.slice(1) : second);
}

/** The same for Yousef and Yusef, or Schmitt and Shmit. */
export function soundOf(word: string): string {
  // Only at the start of a word is "xi" the Chinese sound.
  const sounds = word.replace(SPELLING, (spelling, at) =>
    spelling === "xi" && at > 0 ? "ksi" : (SOUNDS[spelling] ?? ""),
  );
  return withoutDoubles(sounds).replace(/(?<=.[aeiou])h$/, "");
}

const FAMILIES: Record<string, string> = { p: "b", v: "f", t: "d", g: "k", z: "s", S: "s", C: "s", r: "l" };

/** The consonants alone, with those that are easily confused made one. */
export function skeletonOf(sound: string): string {
  return withoutDoubles(
    sound.replace(/[aeiouhHj]/g, "").replace(/[pvtgzSCr]/g, (letter) => FAMILIES[letter] ?? letter),
  );
}
