import { FIELDS, type FieldPath, SECTIONS, type Section } from "../../../../shared/customers/fields.ts";
import type { Party, PartyKind, Values } from "../../../../shared/customers/party.ts";

export interface Step {
  section: Section;
  title: string;
  paths: FieldPath[];
}

function stepsOf(kind: PartyKind): Step[] {
  const paths = Object.keys(FIELDS[kind]) as FieldPath[];
  return (Object.keys(SECTIONS) as Section[])
    .map((section) => ({
      section,
      title: SECTIONS[section],
      paths: paths.filter((path) => FIELDS[kind][path]?.section === section),
    }))
    .filter((step) => step.paths.length > 0);
}

export const STEPS: Readonly<Record<PartyKind, Step[]>> = {
  person: stepsOf("person"),
  company: stepsOf("company"),
};

/** The step that a route's place names, by its section or by one of its fields. Otherwise the first. */
export function stepAt(kind: PartyKind, place: string | undefined): Step {
  const steps = STEPS[kind];
  const named = steps.find(({ section, paths }) => section === place || paths.some((path) => path === place));
  return named ?? (steps[0] as Step);
}

/** 2 for `bank.2.iban`; undefined for a field that is in no list. */
export function rowOf(path: string): number | undefined {
  const [, row] = /\.(\d)\./.exec(path) ?? [];
  return row === undefined ? undefined : Number(row);
}

/** A list shows its rows up to the last one in use, and at least `leastRows`. */
export function shownPaths(
  { paths }: Step,
  isInUse: (path: FieldPath) => boolean,
  leastRows = 1,
): FieldPath[] {
  const lastRow = Math.max(leastRows - 1, ...paths.filter(isInUse).map((path) => rowOf(path) ?? 0));
  return paths.filter((path) => (rowOf(path) ?? 0) <= lastRow);
}

/** Where typing goes on: the step's first field that is empty or wrong, or else its first. */
export function firstOpenPath({ paths }: Step, party: Party): FieldPath | undefined {
  const facts: Values = party.facts;
  return paths.find((path) => !facts[path]) ?? paths[0];
}
