import { analyse } from "chardet";
import iconv from "iconv-lite";

/** The commoner first. */
const CODE_PAGES = [
  ...["windows-1252", "windows-1250", "windows-1251", "windows-1254", "windows-1257", "windows-1253"],
  ...["iso-8859-2", "koi8-r", "macintosh", "cp850", "cp852", "cp866", "windows-1255", "windows-1256"],
];
const MULTI_BYTE = /^(shift_jis|euc-jp|euc-kr|gb18030|big5)$/;
/** Out of 100. Below this, chardet is guessing. */
const CONVINCING = 50;

/** The letters beyond a to z of each European language. A word keeps to one. */
const ALPHABETS = [
  ...["äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíñóúüºª", "áâãàçéêíóôõúºª", "àèéìíòóùúïüç", "åäöæøéü", "áðéíóúýþæö"],
  ...["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "çğıöşüâî"],
  ...["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"],
];
const ONE_SCRIPT = /^(?:[а-яёіїєґўђјљњћџ]+|[ά-ώΐ]+|[א-ת]+|[ء-ي]+)$/u;
const USUAL_CASE = /^(?:\p{Lu}*[\p{Ll}\p{Lo}]*|\p{Lu}\p{Ll}+\p{Lu}\p{Ll}+|[\p{Lu}ß]+)$/u;
const WORD = /[^\0-@[-`{-\x7f\u00a0]+/g;
const EDGE_MARKS = /^[„“”‘’«»€£§°–—…•]+|[„“”‘’«»€£°®™©–—…]+$|’(?=\p{L})/gu;

function isLikelyWord(found: string): boolean {
  const word = found.replace(EDGE_MARKS, "");
  const lower = word.replaceAll("İ", "i").toLowerCase();
  const accented = [...lower.replace(/[a-z]/g, "")];
  if (accented.length === 0) return true;
  if (!USUAL_CASE.test(word)) return false;
  if (ONE_SCRIPT.test(lower)) return true;
  const isLatin = word.length < 4 || accented.length < word.length;
  return isLatin && ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
}

function likelyShare(text: string): number {
  const words = (text.match(WORD) ?? []).filter((word) => /\P{ASCII}/u.test(word));
  return words.length === 0 ? 1 : words.filter(isLikelyWord).length / words.length;
}

/**
 * chardet's statistics need running text, and misjudge a few names. So a code page is first judged by whether it
 * spells words that some language could have, and chardet decides among equals.
 */
export function guessCodePage(sample: Buffer): string {
  const shares = CODE_PAGES.map((page) => likelyShare(iconv.decode(sample, page)));
  const bestShare = Math.max(...shares);
  const best = CODE_PAGES.filter((_, index) => shares[index] === bestShare);
  // Turkish has its letters where Icelandic has these, and an Icelandic word seldom passes for a Turkish one.
  if (best.includes("windows-1254") && /[ðþÐÞÝ]|ý[a-z]/.test(sample.toString("latin1")))
    return "windows-1254";
  const [commonest = "windows-1252"] = best;
  if (commonest === "windows-1252" && bestShare === 1) return commonest;
  const matches = analyse(sample).map(({ name, confidence }) => ({ page: name.toLowerCase(), confidence }));
  const isCandidate = (page: string) =>
    best.includes(page) || (MULTI_BYTE.test(page) && !iconv.decode(sample, page).includes("\uFFFD"));
  const convincing = matches.find(({ page, confidence }) => confidence >= CONVINCING && isCandidate(page));
  return convincing?.page ?? commonest;
}
