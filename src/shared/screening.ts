import { z } from "zod";
import { DAY_MS, instantSchema } from "./time.ts";

export const listIdSchema = z.enum(["ofac", "un", "own", "sample"]);
export type ListId = z.infer<typeof listIdSchema>;

export const LIST_TITLES: Record<ListId, string> = {
  ofac: "OFAC SDN list",
  un: "UN consolidated list",
  own: "Desk's own list",
  sample: "Sample list (made up)",
};

/** Publishers change their lists several times a month. */
const STALE_AFTER_DAYS = 30;

export const NOT_SCREENED = "Not screened: no sanctions list is loaded.";

const subjectTypeSchema = z.enum(["person", "company", "vessel", "aircraft"]);
export type SubjectType = z.infer<typeof subjectTypeSchema>;

/** Whoever is looked for on the lists. */
export interface Subject {
  name: string;
  type?: SubjectType | null;
  /** "1971-04-23", or a year alone. */
  birthDate?: string | null;
  /** ISO 3166-1 alpha-2 codes. */
  countries?: string[];
}

/** The first and last day that the list's words allow. */
const birthSchema = z.object({ text: z.string(), from: z.string(), to: z.string() });
export type Birth = z.infer<typeof birthSchema>;

const listEntrySchema = z.object({
  list: listIdSchema,
  /** The publisher's own number, which stays the same from one edition to the next. */
  id: z.string(),
  /** Changes when anything else in the entry does. */
  digest: z.string(),
  type: subjectTypeSchema.nullable(),
  name: z.string(),
  aliases: z.array(z.string()),
  /** Nicknames and the like, which the publisher itself calls too broad to go by alone. */
  weakAliases: z.array(z.string()),
  births: z.array(birthSchema),
  /** Of nationality, birth and address, as ISO 3166-1 alpha-2 codes. */
  countries: z.array(z.string()),
  coinAddresses: z.array(z.string()),
  /** All else that the list says, to be shown as it is. */
  facts: z.array(z.object({ label: z.string(), value: z.string() })),
});
export type ListEntry = z.infer<typeof listEntrySchema>;

export const hitSchema = z.object({
  list: listIdSchema,
  id: z.string(),
  /** The entry's main name. */
  name: z.string(),
  /** The name or alias that matched. */
  matchedName: z.string(),
  /** From 0 to 1. */
  score: z.number(),
  /** Sentences. */
  reasons: z.array(z.string()),
  entry: listEntrySchema,
});
export type Hit = z.infer<typeof hitSchema>;

export const loadedListSchema = z.object({
  list: listIdSchema,
  title: z.string(),
  /** The publisher's, or else the day of loading. */
  date: z.string(),
  isPublishersDate: z.boolean(),
  loadedAt: instantSchema,
  loadedBy: z.string(),
  files: z.array(z.string()),
  entries: z.number(),
  coinAddresses: z.number(),
  /** Of every entry together. */
  digest: z.string(),
  /** What was missing or had to be assumed. */
  warnings: z.array(z.string()),
});
export type LoadedList = z.infer<typeof loadedListSchema>;

export function describeListDate({ date, isPublishersDate }: LoadedList): string {
  return isPublishersDate ? `published on ${date}` : `loaded on ${date} (its files carry no date)`;
}

/** Null while the list is fresh. Only a publisher's list goes stale. */
export function staleWarning(loaded: LoadedList, nowMs: number): string | null {
  const days = Math.floor((nowMs - Date.parse(loaded.date)) / DAY_MS);
  if (days <= STALE_AFTER_DAYS || loaded.list === "own" || loaded.list === "sample") return null;
  return `The ${loaded.title} is ${days} days old: it was ${describeListDate(loaded)}. Load the current one.`;
}
