import { Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import {
  choicesFor,
  FIELDS,
  type Field,
  type FieldPath,
  type FieldType,
} from "../../../../shared/customers/fields.ts";
import type { PartyKind } from "../../../../shared/customers/party.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { ChoiceInput } from "../ChoiceInput.tsx";

const FORMATS: Partial<Record<FieldType, string>> = {
  date: "YYYY-MM-DD",
  phone: "With + and the country code",
  currency: "Three letters, such as EUR",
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
  const choices = choicesFor(field);
  const common = {
    label: field.label,
    placeholder: [FORMATS[field.type], note].filter(Boolean).join(" · "),
    error,
    onBlur,
    autoComplete: "off",
    "data-path": path,
    "data-autofocus": isFirst || undefined,
  };
  if (choices) return <ChoiceInput {...common} choices={choices} value={value} onChange={onChange} />;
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
