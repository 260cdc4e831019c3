import { Switch } from "@mantine/core";
import type { ReactNode } from "react";
import type { Settings } from "../../../shared/settings.ts";
import { Loading } from "../../components/Loading.tsx";
import { ReadOnlyUnless } from "../../components/May.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useCall } from "../../desk/use-call.ts";
import { PercentInput, SettingsForm, useDraft } from "./SettingsForm.tsx";

function DeskForm({ saved }: { saved: Settings }): ReactNode {
  const draft = useDraft(saved, ({ tolerancePercent, beneficialPercent, notifications }) =>
    call("settings.change", { tolerancePercent, beneficialPercent, notifications }),
  );
  const { values, edit, saving } = draft;
  return (
    <SettingsForm draft={draft} fields={["tolerancePercent", "beneficialPercent"]}>
      <PercentInput
        label="Tolerance"
        description="If an order comes back worse than its quote by more than this, you are told before paying."
        value={values.tolerancePercent}
        error={saving.errorAt("tolerancePercent")}
        onChange={(tolerancePercent) => edit({ tolerancePercent })}
      />
      <PercentInput
        label="Beneficial ownership"
        description="A person who holds or commands more than this of a company is its beneficial owner."
        value={values.beneficialPercent}
        error={saving.errorAt("beneficialPercent")}
        onChange={(beneficialPercent) => edit({ beneficialPercent })}
      />
      <Switch
        label="Desktop notifications"
        description="When an order or a provider's request needs a person, and when an order ends."
        checked={values.notifications}
        onChange={({ currentTarget }) => edit({ notifications: currentTarget.checked })}
      />
    </SettingsForm>
  );
}

export function DeskSettings(): ReactNode {
  const { data, problem, loading, reload } = useCall("settings.get", {});
  return (
    <Section title="Desk" description="These hold for everyone who uses this workspace.">
      {loading && <Loading />}
      <ProblemNotice problem={problem} onRetry={reload} />
      {data && (
        <ReadOnlyUnless call="settings.change">
          <DeskForm saved={data} />
        </ReadOnlyUnless>
      )}
    </Section>
  );
}
