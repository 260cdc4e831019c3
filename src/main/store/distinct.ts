import { type Database, prepared } from "./database.ts";

/** The values of an indexed column, in order. It leaps from each to the next, where DISTINCT would read every row. */
export function distinctValues(db: Database, table: string, column: string): string[] {
  const first = (where: string) =>
    `(SELECT ${column} FROM ${table} WHERE ${where} ORDER BY ${column} LIMIT 1)`;
  const sql = `
    WITH RECURSIVE found (value) AS (
      SELECT ${first("TRUE")} UNION ALL SELECT ${first(`${column} > found.value`)} FROM found WHERE value IS NOT NULL)
    SELECT value FROM found WHERE value IS NOT NULL`;
  return prepared<string>(db, sql).pluck().all();
}
