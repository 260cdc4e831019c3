import { isDeepStrictEqual } from "node:util";
import { bundleLabelSchema, type OpenBundle } from "../../../shared/bundle.ts";
import { damaged } from "../../backup/archive.ts";
import { type Unpacking, withUnpacked } from "../../backup/unpacking.ts";
import type { Job } from "../../jobs/job.ts";
import type { Database } from "../../store/database.ts";
import { newBundleDatabase } from "./copying.ts";
import { verifyBundle } from "./verify.ts";

function layoutOf(db: Database): unknown {
  return db.prepare("SELECT name, sql FROM sqlite_schema ORDER BY name").all();
}

/** Filters and reports trust columns that follow from an order's record, and someone else made this database. */
function hasOwnLayout(db: Database, { path, databaseKey }: Unpacking): boolean {
  const model = newBundleDatabase(`${path}.model`, databaseKey);
  try {
    return isDeepStrictEqual(layoutOf(db), layoutOf(model));
  } finally {
    model.close();
  }
}

export function unpackBundle(unpacking: Unpacking, job: Job): Promise<OpenBundle> {
  return withUnpacked(unpacking, job, (db, contents) => {
    const label = bundleLabelSchema.safeParse(contents).data;
    if (!label || !hasOwnLayout(db, unpacking))
      throw damaged(unpacking.archive, "is not laid out as Bureau makes one");
    const { entries, problem } = verifyBundle(db, label, undefined, job.progress);
    return { ...label, entries, problem };
  });
}
