import type { Hit, ListEntry, Subject, SubjectType } from "../../../shared/screening.ts";
import { MOST_SUPPORT, weakAliasEvidence, weighFacts } from "./evidence.ts";
import { isSignificant, type KnownWords, type Name, parseName, type Rules } from "./name.ts";
import { indexNames } from "./name-index.ts";
import { explainNames } from "./reasons.ts";
import { compareNames } from "./score.ts";

const MATCH_FROM = 0.75;

interface ListedName {
  entry: ListEntry;
  text: string;
  isWeak: boolean;
  name: Name;
}

export interface Matcher {
  /** One hit for each entry that matches, the best first. */
  screen(subject: Subject): Hit[];
  /** The same by scoring every listed name, which is what the index is measured against. */
  scan(subject: Subject): Hit[];
}

function rulesFor(type: SubjectType | null | undefined): Rules[] {
  if (!type) return ["person", "company"];
  return [type === "person" ? "person" : "company"];
}

function rounded(score: number): number {
  return Math.round(Math.min(1, score) * 1000) / 1000;
}

export function comparePair(
  type: SubjectType | null,
  query: string,
  candidate: string,
): { score: number; match: boolean } {
  const scores = rulesFor(type).map(
    (rules) => compareNames(parseName(query, rules), parseName(candidate, rules)).score,
  );
  const score = rounded(Math.max(...scores));
  return { score, match: score >= MATCH_FROM };
}

/** A company may be listed under a person's name, but no person is a ship. */
function mayBe({ type: own }: Subject, { type: listed }: ListEntry, rules: Rules): boolean {
  if (!listed) return rulesFor(own).includes(rules);
  return own !== "person" || listed === "person" || listed === "company";
}

function toHit(subject: Subject, name: Name, { entry, text, isWeak, name: listed }: ListedName): Hit | null {
  if (!mayBe(subject, entry, name.rules)) return null;
  const comparison = compareNames(name, listed);
  if (comparison.score + MOST_SUPPORT < MATCH_FROM) return null;
  const evidence = weighFacts(subject, entry);
  if (isWeak) evidence.unshift(weakAliasEvidence(listed.words.filter(isSignificant).length));
  const score = rounded(evidence.reduce((total, { weight }) => total + weight, comparison.score));
  if (score < MATCH_FROM) return null;
  const reasons = [
    ...(text === entry.name ? [] : [`The entry has the alias "${text}".`]),
    ...explainNames(name, listed, comparison),
    ...evidence.map(({ reason }) => reason),
  ];
  return { list: entry.list, id: entry.id, name: entry.name, matchedName: text, score, reasons, entry };
}

function listNames(entries: ListEntry[], rules: Rules): ListedName[] {
  const known: KnownWords = new Map();
  return entries
    .filter(({ type }) => rulesFor(type).includes(rules))
    .flatMap((entry) =>
      [entry.name, ...entry.aliases, ...entry.weakAliases].map((text, at) => ({
        entry,
        text,
        isWeak: at > entry.aliases.length,
        name: parseName(text, rules, known),
      })),
    );
}

export function createMatcher(entries: ListEntry[]): Matcher {
  const shelves = rulesFor(null).map((rules) => {
    const listed = listNames(entries, rules);
    return {
      rules,
      listed,
      find: indexNames(
        listed.map(({ name }) => name),
        rules,
      ),
    };
  });

  function search(subject: Subject, isIndexed: boolean): Hit[] {
    const best = new Map<ListEntry, Hit>();
    for (const { rules, listed, find } of shelves) {
      const name = parseName(subject.name, rules);
      // In the list's order, so that an entry's main name wins a tie with its alias.
      const candidates = isIndexed
        ? [...find(name)].sort((a, b) => a - b).flatMap((at) => listed[at] ?? [])
        : listed;
      for (const candidate of candidates) {
        const hit = toHit(subject, name, candidate);
        if (hit && hit.score > (best.get(hit.entry)?.score ?? 0)) best.set(hit.entry, hit);
      }
    }
    return [...best.values()].sort((a, b) => b.score - a.score);
  }

  return { screen: (subject) => search(subject, true), scan: (subject) => search(subject, false) };
}
