import { Checkbox, Stack, Textarea } from "@mantine/core";
import type { ChangeEvent, ReactNode } from "react";
import type { ConnectionField } from "../../../../shared/connections.ts";

interface KeyInputProps {
  field: ConnectionField;
  value: string;
  error: string | undefined;
  /** The connection has such a key already. */
  saved: boolean;
  making: boolean;
  onChange(event: ChangeEvent<HTMLTextAreaElement>): void;
  onMake(making: boolean): void;
}

/** A private key is pasted, or made by the core on saving. One that is made never comes to this window. */
export function KeyInput({ field, saved, making, onMake, value, ...input }: KeyInputProps): ReactNode {
  const pasting = saved ? "Leave blank to keep the saved one" : "Paste a private key in PEM";
  return (
    <Stack gap="xs">
      <Textarea
        {...input}
        label={field.optional ? `${field.label} (optional)` : field.label}
        description={field.help}
        placeholder={making ? "Bureau makes one when you save" : pasting}
        value={making ? "" : value}
        disabled={making}
        rows={2}
        autoComplete="off"
        spellCheck={false}
      />
      <Checkbox
        label="Make a key pair"
        description={
          saved
            ? "The saved key is lost for good, and the provider will need the new public half."
            : "Its public half is then shown with the connection, to copy."
        }
        checked={making}
        onChange={({ currentTarget }) => onMake(currentTarget.checked)}
      />
    </Stack>
  );
}
