import { Button, Group, Stack, Switch, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Settings } from "../../../shared/settings.ts";
import { Loading } from "../../components/Loading.tsx";
import { ReadOnlyUnless } from "../../components/May.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";

function DeskForm({ saved }: { saved: Settings }): ReactNode {
  const [draft, setDraft] = useState(saved);
  const [justSaved, setJustSaved] = useState(false);
  const saving = useAction(async () => {
    const { tolerancePercent, beneficialPercent, notifications } = draft;
    setDraft(await call("settings.change", { tolerancePercent, beneficialPercent, notifications }));
    setJustSaved(true);
  });
  const edit = (change: Partial<Settings>) => {
    setDraft({ ...draft, ...change });
    setJustSaved(false);
  };
  return (
    <Stack
      component="form"
      gap="lg"
      maw={520}
      onSubmit={(event) => {
        event.preventDefault();
        void saving.run();
      }}
    >
      <TextInput
        label="Tolerance"
        description="If an order comes back worse than its quote by more than this, you are told before paying."
        inputMode="decimal"
        rightSection="%"
        styles={{ wrapper: { width: 110 } }}
        value={draft.tolerancePercent}
        error={saving.errorAt("tolerancePercent")}
        onChange={({ currentTarget }) => edit({ tolerancePercent: currentTarget.value })}
      />
      <TextInput
        label="Beneficial ownership"
        description="A person who holds or commands more than this of a company is its beneficial owner."
        inputMode="decimal"
        rightSection="%"
        styles={{ wrapper: { width: 110 } }}
        value={draft.beneficialPercent}
        error={saving.errorAt("beneficialPercent")}
        onChange={({ currentTarget }) => edit({ beneficialPercent: currentTarget.value })}
      />
      <Switch
        label="Desktop notifications"
        description="When an order or a provider's request needs a person, and when an order ends."
        checked={draft.notifications}
        onChange={({ currentTarget }) => edit({ notifications: currentTarget.checked })}
      />
      <ProblemNotice problem={saving.problemOutside("tolerancePercent", "beneficialPercent")} />
      <Group>
        <Button type="submit" loading={saving.pending}>
          Save
        </Button>
        <Text c="green" role="status">
          {justSaved && "Saved"}
        </Text>
      </Group>
    </Stack>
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
