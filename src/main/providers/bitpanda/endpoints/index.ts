import type { Area } from "../endpoint.ts";
import { BUSINESSES, MEMBER_AREAS } from "./businesses.ts";
import { EVENTS } from "./events.ts";
import { FILES } from "./files.ts";
import { OAUTH } from "./oauth.ts";
import { QUESTIONNAIRES } from "./questionnaires.ts";
import { USERS } from "./users.ts";

// biome-ignore format: one line for each area
export const AREAS: readonly Area[] = [
  OAUTH,
  EVENTS,
  QUESTIONNAIRES,
  USERS,
  FILES,
  BUSINESSES,
  ...MEMBER_AREAS,
];
