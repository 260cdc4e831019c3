import type { SavedView } from "../../shared/contract/history.ts";
import { orderFilterSchema } from "../../shared/contract/orders.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";

export function listViews(db: Database): SavedView[] {
  return prepared<{ name: string; filter: string }>(db, "SELECT name, filter FROM saved_views ORDER BY name")
    .all()
    .map(({ name, filter }) => ({ name, filter: orderFilterSchema.parse(JSON.parse(filter)) }));
}

export function saveView(context: Context, { name, filter }: SavedView): SavedView[] {
  const { db } = context;
  return inTransaction(db, () => {
    prepared(db, "INSERT OR REPLACE INTO saved_views VALUES (?, ?)").run(name, JSON.stringify(filter));
    const views = listViews(db);
    if (views.length > LIMITS.savedViews) {
      throw new BureauError("too_large", `A workspace keeps ${LIMITS.savedViews} views. Remove one first.`);
    }
    audit(context, { action: "view.saved", subject: `view/${name}`, text: `Saved the view "${name}".` });
    return views;
  });
}

export function removeView(context: Context, name: string): SavedView[] {
  const { db } = context;
  return inTransaction(db, () => {
    const { changes } = prepared(db, "DELETE FROM saved_views WHERE name = ?").run(name);
    if (changes === 0) throw new BureauError("not_found", `There is no view named "${name}".`);
    audit(context, { action: "view.removed", subject: `view/${name}`, text: `Removed the view "${name}".` });
    return listViews(db);
  });
}
