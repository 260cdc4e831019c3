import { Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import { LIMITS } from "../../../shared/limits.ts";

interface ReasonFieldProps {
  isOptional?: boolean;
  description?: string;
  value: string;
  error: string | undefined;
  onChange(text: string): void;
}

/** Why a person decides so. */
export function ReasonField({
  isOptional,
  description = "It goes into the audit log under your name.",
  onChange,
  ...input
}: ReasonFieldProps): ReactNode {
  return (
    <Textarea
      {...input}
      data-autofocus
      label={isOptional ? "Reason, if any" : "Reason"}
      description={description}
      rows={3}
      maxLength={LIMITS.noteCharacters}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}
