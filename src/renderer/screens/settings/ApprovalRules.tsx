import { ActionIcon, Button, Group, Stack, Switch, Text, TextInput } from "@mantine/core";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { RULE_SWITCHES, type ApprovalRules as Rules } from "../../../shared/approvals.ts";
import { Loading } from "../../components/Loading.tsx";
import { ReadOnlyUnless } from "../../components/May.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useCall } from "../../desk/use-call.ts";
import { PercentInput, SettingsForm, useDraft } from "./SettingsForm.tsx";

interface AmountRowsProps {
  amounts: Rules["amounts"];
  errorAt(field: string): string | undefined;
  onChange(amounts: Rules["amounts"]): void;
}

function AmountRows({ amounts, errorAt, onChange }: AmountRowsProps): ReactNode {
  return (
    <Stack gap="xs" align="flex-start">
      <div>
        <Text fw={500}>Large orders</Text>
        <Text size="xs" c="dimmed">
          An order waits if this much or more leaves or arrives. USDT covers every network, USDT:TRX only one,
          and EUR covers cards and transfers.
        </Text>
      </div>
      {amounts.map((rule, row) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a row has nothing of its own until it is typed
        <Group key={row} gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            aria-label={`Asset of rule ${row + 1}`}
            placeholder="Asset"
            autoFocus={rule.asset === "" && rule.amount === ""}
            w={160}
            value={rule.asset}
            error={errorAt(`amounts.${row}.asset`)}
            onChange={({ currentTarget }) =>
              onChange(amounts.with(row, { ...rule, asset: currentTarget.value }))
            }
          />
          <TextInput
            aria-label={`Amount of rule ${row + 1}`}
            placeholder="Amount"
            rightSection={
              <Text size="xs" c="dimmed">
                or more
              </Text>
            }
            rightSectionWidth={64}
            rightSectionPointerEvents="none"
            inputMode="decimal"
            w={220}
            value={rule.amount}
            error={errorAt(`amounts.${row}.amount`)}
            onChange={({ currentTarget }) =>
              onChange(amounts.with(row, { ...rule, amount: currentTarget.value }))
            }
          />
          <ActionIcon
            variant="subtle"
            color="gray"
            size="input-sm"
            aria-label={`Remove rule ${row + 1}`}
            onClick={() => onChange(amounts.toSpliced(row, 1))}
          >
            <X size={14} />
          </ActionIcon>
        </Group>
      ))}
      <Button
        size="xs"
        variant="default"
        leftSection={<Plus size={13} />}
        onClick={() => onChange([...amounts, { asset: "", amount: "" }])}
      >
        Add an amount
      </Button>
    </Stack>
  );
}

function RulesForm({ saved }: { saved: Rules }): ReactNode {
  const draft = useDraft(saved, (rules) => call("approvals.setRules", rules));
  const { values: rules, edit, saving } = draft;
  const amountFields = rules.amounts.flatMap((_, row) => [`amounts.${row}.asset`, `amounts.${row}.amount`]);
  return (
    <SettingsForm draft={draft} fields={["tolerancePercent", ...amountFields]}>
      <AmountRows
        amounts={rules.amounts}
        errorAt={saving.errorAt}
        onChange={(amounts) => edit({ amounts })}
      />
      <Stack gap="sm">
        {RULE_SWITCHES.map(({ name, title }) => (
          <Switch
            key={name}
            label={title}
            checked={rules[name]}
            onChange={({ currentTarget }) => edit({ [name]: currentTarget.checked })}
          />
        ))}
      </Stack>
      <PercentInput
        label="Tolerance of a new quote"
        description="If its quote expires while an order waits, it is quoted again, and placed only within this much of what was approved."
        value={rules.tolerancePercent}
        error={saving.errorAt("tolerancePercent")}
        onChange={(tolerancePercent) => edit({ tolerancePercent })}
      />
    </SettingsForm>
  );
}

export function ApprovalRules(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "approvals.rules",
    {},
    { refreshOn: ["approvals.changed"] },
  );
  return (
    <Section
      title="Approvals"
      description="What matches a rule waits for a second person. Once any rule is on, so does a change to these rules."
    >
      {loading && <Loading />}
      <ProblemNotice problem={problem} onRetry={reload} />
      {data && (
        <ReadOnlyUnless call="approvals.setRules">
          <RulesForm saved={data} />
        </ReadOnlyUnless>
      )}
    </Section>
  );
}
