import { TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type Day, daySchema } from "../../shared/period.ts";

/** Typed, since the browser's own date field takes four Tabs to cross and spells 3 April as 04/03 on some computers. */
export function DayInput(props: TextInputProps): ReactNode {
  return <TextInput placeholder="YYYY-MM-DD" autoComplete="off" {...props} />;
}

interface DayFilterProps extends Omit<TextInputProps, "onChange"> {
  day: Day | undefined;
  onChange(day: Day): void;
  /** Without it, the field cannot be left empty. */
  onClear?(): void;
}

/** Tells only of whole days, so that nothing is asked at every key. Left unfinished, it shows the day that holds. */
export function DayFilter({ day, onChange, onClear, ...input }: DayFilterProps): ReactNode {
  const [unfinished, setUnfinished] = useState<string | null>(null);
  function edit(typed: string): void {
    const whole = daySchema.safeParse(typed.trim()).data;
    const isCleared = typed === "" && onClear !== undefined;
    setUnfinished(whole || isCleared ? null : typed);
    if (whole) onChange(whole);
    else if (isCleared) onClear();
  }
  return (
    <DayInput
      size="xs"
      w={112}
      value={unfinished ?? day ?? ""}
      error={unfinished !== null}
      onBlur={() => setUnfinished(null)}
      onChange={({ currentTarget }) => edit(currentTarget.value)}
      {...input}
    />
  );
}
