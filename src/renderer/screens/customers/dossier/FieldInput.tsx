import { type ComboboxItem, type OptionsFilter, Select, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { optionsOf } from "../../../../shared/customers/choices.ts";
import {
  choicesFor,
  FIELDS,
  type Field,
  type FieldPath,
  type FieldType,
} from "../../../../shared/customers/fields.ts";
import type { PartyKind } from "../../../../shared/customers/party.ts";
import { LIMITS } from "../../../../shared/limits.ts";

const FORMATS: Partial<Record<FieldType, string>> = {
  date: "YYYY-MM-DD",
  phone: "With + and the country code",
  currency: "Three letters, such as EUR",
};

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
}

/** A code or a whole name first, then what begins so: "us" is the United States before it is Austria. */
const bestFirst: OptionsFilter = ({ options, search }) => {
  const typed = folded(search);
  const rank = ({ value, label }: ComboboxItem) =>
    [
      folded(value) === typed || folded(label) === typed,
      folded(label).startsWith(typed),
      folded(label).includes(typed),
    ].indexOf(true);
  return (options as ComboboxItem[])
    .filter((option) => rank(option) >= 0)
    .sort((one, other) => rank(one) - rank(other));
};

interface FieldInputProps {
  kind: PartyKind;
  path: FieldPath;
  value: string;
  error: string | undefined;
  /** Shown while the field is empty. */
  note?: string;
  /** Takes the focus when its dialog opens. */
  isFirst?: boolean;
  onChange(text: string): void;
  onBlur?(): void;
}

/** One field of the shared table, as the input that its type calls for. */
export function FieldInput({
  kind,
  path,
  value,
  error,
  note,
  isFirst,
  onChange,
  onBlur,
}: FieldInputProps): ReactNode {
  const field = FIELDS[kind][path] as Field;
  const options = useMemo(() => {
    const choices = choicesFor(field);
    return choices && optionsOf(choices);
  }, [field]);
  const common = {
    label: field.label,
    placeholder: [FORMATS[field.type], note].filter(Boolean).join(" · "),
    error,
    onBlur,
    autoComplete: "off",
    "data-path": path,
    "data-autofocus": isFirst || undefined,
  };
  if (options) {
    return (
      <Select
        {...common}
        searchable
        clearable
        selectFirstOptionOnChange
        autoSelectOnBlur
        allowDeselect={false}
        openOnFocus={false}
        nothingFoundMessage="Nothing matches."
        comboboxProps={{ keepMounted: false }}
        data={options}
        filter={bestFirst}
        value={value || null}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onChange={(chosen) => onChange(chosen ?? "")}
      />
    );
  }
  return field.type === "paragraph" ? (
    <Textarea
      {...common}
      rows={3}
      resize="vertical"
      maxLength={LIMITS.noteCharacters}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    />
  ) : (
    <TextInput
      {...common}
      spellCheck={false}
      maxLength={LIMITS.fieldCharacters}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}
