import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type Day, daySchema, type Period } from "../../../shared/period.ts";
import { Choice } from "./Choice.tsx";
import { LOCAL_ZONE, PRESETS, type Preset, presetPeriod } from "./periods.ts";

const ZONES = [...new Set([LOCAL_ZONE, "UTC", ...Intl.supportedValuesOf("timeZone")])];
const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

function DayField({
  label,
  day,
  onChange,
}: {
  label: string;
  day?: Day;
  onChange(day?: Day): void;
}): ReactNode {
  // While its year is typed, a date passes through 0002 and 0020.
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextInput
      type="date"
      size="xs"
      w={132}
      label={label}
      max="2999-12-31"
      value={typed ?? day ?? ""}
      onBlur={() => setTyped(null)}
      onChange={({ currentTarget: { value } }) => {
        const isSettled = value === "" || daySchema.safeParse(value).success;
        setTyped(isSettled ? null : value);
        if (isSettled) onChange(value || undefined);
      }}
    />
  );
}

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
      <DayField label="From" day={from} onChange={(day) => onChange({ from: day, to, timeZone })} />
      <DayField label="To" day={to} onChange={(day) => onChange({ from, to: day, timeZone })} />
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
