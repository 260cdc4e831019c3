import type { Area } from "../endpoint.ts";
import { OAUTH } from "./oauth.ts";

// biome-ignore format: one line for each area
export const AREAS: readonly Area[] = [
  OAUTH,
];
