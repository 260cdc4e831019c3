import type { Migration } from "../migration.ts";

/** In rising order of version. */
export const MIGRATIONS: readonly Migration[] = [];
