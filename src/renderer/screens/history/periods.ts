import { addDays, type Day, dayAt, type Period } from "../../../shared/period.ts";

export const LOCAL_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

const firstOfMonth = (day: Day) => `${day.slice(0, 8)}01`;
const firstOfYear = (day: Day) => `${day.slice(0, 5)}01-01`;

function before(first: (day: Day) => Day): (today: Day) => Day[] {
  return (today) => {
    const last = addDays(first(today), -1);
    return [first(last), last];
  };
}

export const PRESETS = {
  "All time": () => [],
  Today: (today) => [today, today],
  "Last 7 days": (today) => [addDays(today, -6), today],
  "Last 30 days": (today) => [addDays(today, -29), today],
  "This month": (today) => [firstOfMonth(today), today],
  "Last month": before(firstOfMonth),
  "This year": (today) => [firstOfYear(today), today],
  "Last year": before(firstOfYear),
} satisfies Record<string, (today: Day) => Day[]>;
export type Preset = keyof typeof PRESETS;

export function presetPeriod(preset: Preset, timeZone: string): Period {
  const [from, to] = PRESETS[preset](dayAt(Date.now(), timeZone));
  return { from, to, timeZone };
}
