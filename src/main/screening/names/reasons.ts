import type { Pairing } from "./alignment.ts";
import { isSignificant, type Name, type Span, type Word } from "./name.ts";
import type { Comparison } from "./score.ts";

const HOW: Record<Pairing["kind"], string> = {
  same: "differ only in their spaces",
  spelling: "sound alike",
  error: "are one typing error apart",
  initial: "have the same initial",
  short: "may be short and long forms of one word",
};

function shown(words: Word[]): string {
  return `"${words.map(({ text }) => text.charAt(0).toUpperCase() + text.slice(1)).join(" ")}"`;
}

/** Why a name that was screened is like a listed one, in sentences. */
export function explainNames(name: Name, listed: Name, { alignment }: Comparison): string[] {
  if (!alignment) {
    const isSame = name.spellings.some((spelling) => listed.spellings.includes(spelling));
    return [isSame ? "The names differ only in their spaces." : "The names are one typing error apart."];
  }
  const { pairings, leftOver } = alignment;
  const covered = ({ words }: Name, { start, end }: Span) => shown(words.slice(start, end));
  const isSame = ({ kind, one, other }: Pairing) =>
    kind === "same" && one.word.role !== "run" && other.word.role !== "run";
  const same = pairings.filter(isSame).map(({ one }) => one.word);
  const [own, theirs] = leftOver.map((words) => words.filter(isSignificant));
  const passedOver = leftOver.flat().filter((word) => !isSignificant(word));
  const differences = [
    ...pairings
      .filter((each) => !isSame(each))
      .map(({ one, other, kind }) => `${covered(name, one)} and ${covered(listed, other)} ${HOW[kind]}.`),
    ...(own?.length ? [`The listed name lacks ${shown(own)}.`] : []),
    ...(theirs?.length ? [`Only the listed name has ${shown(theirs)}.`] : []),
    ...(passedOver.length > 0
      ? [`Titles, particles and legal forms count for little: ${shown(passedOver)}.`]
      : []),
  ];
  if (differences.length === 0) return ["The names have the same words."];
  return same.length > 0 ? [`Both names have ${shown(same)}.`, ...differences] : differences;
}
