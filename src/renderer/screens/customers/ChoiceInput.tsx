import { Select, type SelectProps } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { type Choices, type Option, optionsOf } from "../../../shared/customers/choices.ts";

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
}

/** A code or a whole name first, then what begins so: "us" is the United States before it is Austria. */
function bestFirst(options: Option[], typed: string): Option[] {
  const wanted = folded(typed);
  const rank = ({ value, label }: Option) =>
    [
      folded(value) === wanted || folded(label) === wanted,
      folded(label).startsWith(wanted),
      folded(label).includes(wanted),
    ].indexOf(true);
  return options.filter((option) => rank(option) >= 0).sort((one, other) => rank(one) - rank(other));
}

interface ChoiceInputProps extends Pick<SelectProps, "label" | "placeholder" | "error"> {
  choices: Choices;
  /** Empty for none. */
  value: string;
  onChange(value: string): void;
  onBlur?(): void;
}

/** A picker in words. A few letters and Tab choose the best match, and rubbing out the words clears it. */
export function ChoiceInput({ choices, value, onChange, onBlur, ...input }: ChoiceInputProps): ReactNode {
  const options = useMemo(() => optionsOf(choices), [choices]);
  // Select's own search also holds the chosen words, for which it would offer, and choose, the first of all.
  const [typed, setTyped] = useState<string | null>(null);
  const isSearching = Boolean(typed?.trim());
  return (
    <Select
      {...input}
      searchable
      clearable
      selectFirstOptionOnChange={isSearching}
      autoSelectOnBlur={isSearching}
      allowDeselect={false}
      openOnFocus={false}
      nothingFoundMessage="Nothing matches."
      comboboxProps={{ keepMounted: false }}
      data={options}
      filter={() => (typed ? bestFirst(options, typed) : options)}
      value={value || null}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onDropdownClose={() => setTyped(null)}
      onFocus={({ currentTarget }) => currentTarget.select()}
      onChange={(chosen) => onChange(chosen ?? "")}
      onBlur={() => {
        if (typed === "") onChange("");
        onBlur?.();
      }}
    />
  );
}
