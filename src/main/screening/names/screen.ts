import type { Hit, LoadedList, Subject } from "../../../shared/screening.ts";
import type { Context } from "../../workspace/context.ts";
import { loadedLists } from "../lists/records.ts";

export type Screening =
  | { outcome: "not_screened" }
  /** `hits` has one array for each subject, best first. `lists` are the editions that were read. */
  | { outcome: "screened"; lists: LoadedList[]; hits: Hit[][] };

/** Each call reads and indexes the lists in a worker, so give it all the subjects at once. */
export async function screenSubjects(
  { db, jobs }: Pick<Context, "db" | "jobs">,
  subjects: Subject[],
  jobId?: string,
): Promise<Screening> {
  if (loadedLists(db).length === 0) return { outcome: "not_screened" };
  return jobs.run("names.screen", subjects, jobId);
}
