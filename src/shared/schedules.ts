import { z } from "zod";

export const frequencySchema = z.enum(["weekly", "biweekly", "monthly"]);

/** When a savings plan buys. `day` is of the month or, from 1 for Monday, of the week. */
export const scheduleSchema = z.object({ frequency: frequencySchema, day: z.int().min(1).max(31) });
export type Schedule = z.infer<typeof scheduleSchema>;

export const WEEKDAYS = [
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
  "Sunday",
] as const;

/** "Every second Friday". Null for a weekday that no week has. */
export function describeSchedule({ frequency, day }: Schedule): string | null {
  if (frequency === "monthly") return `Monthly, on day ${day}`;
  const weekday = WEEKDAYS[day - 1];
  return weekday ? `Every ${frequency === "biweekly" ? "second " : ""}${weekday}` : null;
}
