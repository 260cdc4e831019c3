import type { Migration } from "../migration.ts";
import { lines } from "./003-lines.ts";

/** In rising order of version. */
export const MIGRATIONS: readonly Migration[] = [lines];
