import { DEFAULT_SETTINGS, type Settings, settingsSchema } from "../../shared/settings.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";

export function readSettings(db: Database): Settings {
  const rows = prepared<{ name: string; value: string }>(db, "SELECT name, value FROM settings").all();
  const saved = Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
  return settingsSchema.parse({ ...DEFAULT_SETTINGS, ...saved });
}

export function changeSettings(context: Context, changes: Partial<Settings>): Settings {
  const { db } = context;
  inTransaction(db, () => {
    const before = new Map(
      Object.entries(readSettings(db)).map(([name, value]) => [name, JSON.stringify(value)]),
    );
    for (const [name, change] of Object.entries(changes)) {
      const value = JSON.stringify(change);
      if (change === undefined || value === before.get(name)) continue;
      prepared(db, "INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)").run(name, value);
      const text = `The setting ${name} was changed from ${before.get(name)} to ${value}.`;
      audit(context, { action: "settings.changed", subject: "settings", text });
    }
  });
  return readSettings(db);
}
