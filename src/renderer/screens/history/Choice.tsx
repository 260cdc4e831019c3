import { Select, type SelectProps } from "@mantine/core";
import type { ReactNode } from "react";

interface ChoiceProps<Value extends string> extends Omit<SelectProps, "data" | "value" | "onChange"> {
  options: readonly Value[] | undefined;
  describe?(value: Value): string;
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

/** One filter of a toolbar. A saved view may name what is no longer on offer, and that still shows. */
export function Choice<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { options = [], describe = (option) => option, value, onChange, ...select } = props;
  const values = value === undefined || options.includes(value) ? options : [value, ...options];
  return (
    <Select
      size="xs"
      w={140}
      clearable
      allowDeselect={false}
      maxDropdownHeight={320}
      comboboxProps={{ keepMounted: false, width: 220, position: "bottom-start" }}
      data={values.map((option) => ({ value: option, label: describe(option) }))}
      value={value ?? null}
      onChange={(chosen) => onChange(values.find((option) => option === chosen))}
      {...select}
    />
  );
}
