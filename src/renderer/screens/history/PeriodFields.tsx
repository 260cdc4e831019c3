import type { ReactNode } from "react";
import type { Day, Period } from "../../../shared/period.ts";
import { DayFilter } from "../../components/DayInput.tsx";
import { Choice } from "./Choice.tsx";
import { LOCAL_ZONE, PRESETS, type Preset, presetPeriod } from "./periods.ts";

const ZONES = [...new Set([LOCAL_ZONE, "UTC", ...Intl.supportedValuesOf("timeZone")])];
const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export function PeriodFields({
  period,
  onChange,
}: {
  period: Period;
  onChange(period: Period): void;
}): ReactNode {
  const { from, to, timeZone = from || to ? "UTC" : LOCAL_ZONE } = period;
  const preset = PRESET_NAMES.find((name) => {
    const days = presetPeriod(name, timeZone);
    return days.from === from && days.to === to;
  });
  const setFrom = (day?: Day) => onChange({ from: day, to, timeZone });
  const setTo = (day?: Day) => onChange({ from, to: day, timeZone });
  return (
    <>
      <Choice
        label="Period"
        placeholder="Chosen days"
        clearable={false}
        options={PRESET_NAMES}
        value={preset}
        onChange={(name) => name && onChange(presetPeriod(name, timeZone))}
      />
      <DayFilter label="First day" day={from} onChange={setFrom} onClear={setFrom} />
      <DayFilter label="Last day" day={to} onChange={setTo} onClear={setTo} />
      <Choice
        label="Time zone"
        w={172}
        searchable
        clearable={false}
        onFocus={({ currentTarget }) => currentTarget.select()}
        options={ZONES}
        value={timeZone}
        onChange={(zone) => zone && onChange({ from, to, timeZone: zone })}
      />
    </>
  );
}
