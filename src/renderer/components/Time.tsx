import type { ReactNode } from "react";
import { describeDuration, HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from "../../shared/time.ts";
import { useFromNow } from "../desk/now.ts";
import classes from "./figures.module.css";

const DAY_AND_TIME = {
  day: "numeric",
  month: "short",
  year: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  timeZoneName: "short",
} as const;
const TO_THE_MINUTE = new Intl.DateTimeFormat("en-GB", DAY_AND_TIME);
const TO_THE_SECOND = new Intl.DateTimeFormat("en-GB", { ...DAY_AND_TIME, second: "2-digit" });
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

function Stamp({ at, children }: { at: Instant; children: string }): ReactNode {
  return (
    <time className={classes.time} dateTime={at} title={TO_THE_SECOND.format(new Date(at))}>
      {children}
    </time>
  );
}

/** "21 Dec 2026, 15:10 CET", in this computer's zone. */
export function Time({ at, seconds = false }: { at: Instant; seconds?: boolean }): ReactNode {
  return <Stamp at={at}>{(seconds ? TO_THE_SECOND : TO_THE_MINUTE).format(new Date(at))}</Stamp>;
}

/** "21 Dec 2026" for `2026-12-21`: a day of the calendar, which has no zone. */
export function Day({ on }: { on: string }): ReactNode {
  return (
    <time className={classes.time} dateTime={on}>
      {DAY.format(new Date(on))}
    </time>
  );
}

/** "3 minutes ago", kept up to date. */
export function Age({ since }: { since: Instant }): ReactNode {
  const age = useFromNow((nowMs) => {
    const ageMs = nowMs - Date.parse(since);
    return ageMs < MINUTE_MS ? "just now" : `${describeDuration(ageMs)} ago`;
  });
  return <Stamp at={since}>{age}</Stamp>;
}

/** "12:05" until the time comes, and then `ended`. */
export function Countdown({ until, ended = "expired" }: { until: Instant; ended?: string }): ReactNode {
  const left = useFromNow((nowMs) => {
    const leftMs = Date.parse(until) - nowMs;
    if (leftMs <= 0) return ended;
    if (leftMs >= HOUR_MS) return describeDuration(leftMs);
    const seconds = Math.floor((leftMs % MINUTE_MS) / SECOND_MS);
    return `${Math.floor(leftMs / MINUTE_MS)}:${String(seconds).padStart(2, "0")}`;
  });
  return <Stamp at={until}>{left}</Stamp>;
}
