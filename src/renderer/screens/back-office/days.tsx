import { TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import { type Day, dayAt } from "../../../shared/period.ts";
import { DAY_MS } from "../../../shared/time.ts";

/** In UTC, as providers count their days. */
export function daysAgo(days: number): Day {
  return dayAt(Date.now() - days * DAY_MS, "UTC");
}

/** Typed, since the browser's own date field takes four Tabs to cross and spells 3 April as 04/03 on some computers. */
export function DayInput(props: TextInputProps): ReactNode {
  return <TextInput placeholder="YYYY-MM-DD" autoComplete="off" {...props} />;
}
