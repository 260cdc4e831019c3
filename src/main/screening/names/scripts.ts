import anyAscii from "any-ascii";

/**
 * What a script loses on its way into Latin letters. `consonants`: most vowels are not written. `syllables`: a
 * foreign name gains vowels. `characters`: likewise, and each sign is a word of its own.
 */
export type Script = "letters" | "consonants" | "syllables" | "characters";

const CHARACTER = /[\p{sc=Han}\p{sc=Hangul}]/gu;
const SYLLABLE = /[\p{sc=Katakana}\p{sc=Hiragana}]/u;
/** Arabic, Hebrew, and the scripts of South and South-East Asia. */
const CONSONANT = /[\u0590-\u06ff\u0750-\u077f\u0900-\u0eff\u1000-\u109f\u1780-\u17ff]/;
const ASCII = /^[ -~]*$/;

function scriptOf(text: string): Script {
  if (text.search(CHARACTER) >= 0) return "characters";
  if (SYLLABLE.test(text)) return "syllables";
  return CONSONANT.test(text) ? "consonants" : "letters";
}

/** The article is written onto its word, and any-ascii drops letters that Latin spellings give as a vowel. */
function prepareArabic(text: string): string {
  return text
    .replace(/^(عبد)?ال(?!له)(?=..)/, "$1 al ")
    .replace(/[اأآةى]|^ع/g, "a")
    .replace(/إ/g, "i")
    .replace(/(?<=.)و(?!a)/g, "u");
}

/** A name's pieces between spaces, in Latin letters. */
export function romanise(name: string): { text: string; script: Script }[] {
  if (ASCII.test(name)) return name.split(" ").map((text) => ({ text, script: "letters" }));
  return name
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(CHARACTER, " $& ")
    .split(/[\s·・]+/)
    .map((piece) => ({ text: anyAscii(prepareArabic(piece)), script: scriptOf(piece) }));
}
