import { Button, Group, Stack, Text, TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { toProblem } from "../../../shared/errors.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { type Action, useAction } from "../../desk/use-action.ts";
import { useFocusOnError } from "../../desk/use-focus-on-error.ts";
import { useKeys } from "../../desk/use-keys.ts";

type Standing = "untouched" | "edited" | "saved";

interface Draft<Values> {
  values: Values;
  edit(change: Partial<Values>): void;
  standing: Standing;
  saving: Action<[], void>;
}

/** What is typed into a page of settings. `save` answers with the values as they were stored. */
export function useDraft<Values>(stored: Values, save: (values: Values) => Promise<Values>): Draft<Values> {
  const [draft, setDraft] = useState<{ values: Values; standing: Standing }>();
  const { values, standing } = draft ?? { values: stored, standing: "untouched" };
  const saving = useAction(async () => {
    try {
      const saved = await save(values);
      // What was typed while the answer was on its way is kept.
      setDraft((latest) => (latest === draft ? { values: saved, standing: "saved" } : latest));
    } catch (error) {
      // A change that only waits must not look as if it held.
      if (toProblem(error).code === "awaiting_approval") setDraft(undefined);
      throw error;
    }
  });
  function edit(change: Partial<Values>): void {
    setDraft({ values: { ...values, ...change }, standing: "edited" });
    saving.clear();
  }
  return { values, edit, standing, saving };
}

interface SettingsFormProps {
  draft: Pick<Draft<unknown>, "standing" | "saving">;
  /** Those that show their own errors. */
  fields: string[];
  children: ReactNode;
}

export function SettingsForm({
  draft: { standing, saving },
  fields,
  children,
}: SettingsFormProps): ReactNode {
  const form = useFocusOnError(saving.problem);
  const enter = () => form.current?.querySelector<HTMLElement>("input:enabled, button:enabled")?.focus();
  useKeys({ e: { does: "Go to the first setting", run: enter } });
  return (
    <form
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        void saving.run();
      }}
    >
      <Stack maw={760}>
        {children}
        <ProblemNotice problem={saving.problemOutside(...fields)} />
        <Group pos="sticky" bottom={0} py={6} bg="var(--surface)">
          <Button type="submit" loading={saving.pending}>
            Save
          </Button>
          <Text c={standing === "saved" ? "green" : "yellow"} role="status">
            {{ untouched: "", edited: "Press Save to keep the change", saved: "Saved" }[standing]}
          </Text>
        </Group>
      </Stack>
    </form>
  );
}

export function PercentInput({
  onChange,
  ...input
}: Omit<TextInputProps, "onChange"> & { onChange(text: string): void }): ReactNode {
  return (
    <TextInput
      inputMode="decimal"
      rightSection="%"
      styles={{ wrapper: { width: 110 } }}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
      {...input}
    />
  );
}
