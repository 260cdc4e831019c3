import anyAscii from "any-ascii";
import type { Hit, ListEntry, Subject, SubjectType } from "../../../shared/screening.ts";

const MATCH_FROM = 0.8;

function wordsOf(name: string): string[] {
  return (
    anyAscii(name)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? []
  );
}

function scoreWords(one: string[], other: string[]): number {
  return (2 * one.filter((word) => other.includes(word)).length) / (one.length + other.length || 1);
}

export function comparePair(
  _type: SubjectType | null,
  query: string,
  candidate: string,
): { score: number; match: boolean } {
  const score = scoreWords(wordsOf(query), wordsOf(candidate));
  return { score, match: score >= MATCH_FROM };
}

export function createMatcher(entries: ListEntry[]): { screen(subject: Subject): Hit[] } {
  const listed = entries.map((entry) => ({
    entry,
    names: [entry.name, ...entry.aliases].map((text) => ({ text, words: wordsOf(text) })),
  }));
  return {
    screen(subject) {
      const words = wordsOf(subject.name);
      return listed.flatMap(({ entry, names }) => {
        const found = names.find((name) => scoreWords(words, name.words) >= MATCH_FROM);
        if (!found) return [];
        const { list, id, name } = entry;
        const score = scoreWords(words, found.words);
        return {
          list,
          id,
          name,
          matchedName: found.text,
          score,
          entry,
          reasons: ["The names share their words."],
        };
      });
    },
  };
}
