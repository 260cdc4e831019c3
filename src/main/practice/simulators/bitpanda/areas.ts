import type { Area, Partner } from "./partner.ts";

// biome-ignore format: one line for each area
export const AREAS: ReadonlyArray<(partner: Partner) => Area> = [
];
