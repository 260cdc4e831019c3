import { TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { SettingsForm, useDraft } from "../settings/SettingsForm.tsx";

export function IdleLock({ savedMinutes }: { savedMinutes: number }): ReactNode {
  const draft = useDraft({ minutes: String(savedMinutes) }, async ({ minutes }) => {
    const saved = await call("settings.change", { idleLockMinutes: Number(minutes) || 0 });
    return { minutes: String(saved.idleLockMinutes) };
  });
  return (
    <Section
      title="Idle lock"
      description="Orders are watched while the console is locked, and drafts are kept."
    >
      <SettingsForm draft={draft} fields={["idleLockMinutes"]}>
        <TextInput
          label="Minutes without a key or a click"
          inputMode="numeric"
          styles={{ wrapper: { width: 110 } }}
          value={draft.values.minutes}
          error={draft.saving.errorAt("idleLockMinutes")}
          onChange={({ currentTarget }) => draft.edit({ minutes: currentTarget.value })}
        />
      </SettingsForm>
    </Section>
  );
}
