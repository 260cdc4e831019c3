import { Button, Group, Textarea } from "@mantine/core";
import { getHotkeyHandler } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useAction } from "../desk/use-action.ts";

interface NoteFormProps {
  placeholder: string;
  /** The caller keeps it, so that it outlasts the screen. */
  text: string;
  onChange(text: string): void;
  onAdd(text: string): Promise<unknown>;
}

export function NoteForm({ placeholder, text, onChange, onAdd }: NoteFormProps): ReactNode {
  const save = useAction(async () => {
    await onAdd(text);
    onChange("");
  });
  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <Textarea
        flex={1}
        rows={text.includes("\n") || text.length > 80 ? 4 : 1}
        aria-label="Note"
        placeholder={placeholder}
        readOnly={save.pending}
        value={text}
        error={save.problem?.message}
        onChange={(event) => onChange(event.currentTarget.value)}
        onKeyDown={getHotkeyHandler([["mod+Enter", () => save.run()]])}
      />
      <Button
        variant="default"
        disabled={text.trim() === ""}
        loading={save.pending}
        onClick={() => save.run()}
      >
        Add note
      </Button>
    </Group>
  );
}
