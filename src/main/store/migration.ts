/** One numbered step of the schema. It is never edited once released. */
export interface Migration {
  version: number;
  name: string;
  sql: string;
}
