import { Box, MultiSelect, NumberInput, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { optionsOf, RISK_LEVELS } from "../../../shared/customers/choices.ts";
import { RISK_FACTORS, type RiskFactor, type RiskRules, riskChoices } from "../../../shared/risk.ts";
import { Loading } from "../../components/Loading.tsx";
import { ReadOnlyUnless } from "../../components/May.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useCall } from "../../desk/use-call.ts";
import { SettingsForm, useDraft } from "../settings/SettingsForm.tsx";

const FACTORS = Object.keys(RISK_FACTORS) as RiskFactor[];
const LEVELS = ["high", "medium", "low"] as const;
/** Keeps a factor on one row at both levels. */
const COLUMN = {
  display: "grid",
  gridTemplate: "subgrid / minmax(0, 1fr)",
  gridRow: `span ${FACTORS.length + 1}`,
};

function RulesForm({ saved }: { saved: RiskRules }): ReactNode {
  const form = useDraft(saved, (rules) => call("risk.changeRules", rules));
  const { values: draft, edit, saving } = form;
  return (
    <SettingsForm draft={form} fields={LEVELS.map((level) => `reviewDays.${level}`)}>
      <SimpleGrid cols={2} spacing="lg" verticalSpacing="xs">
        {(["high", "medium"] as const).map((level) => (
          <Box key={level} style={COLUMN} role="group" aria-label={`${RISK_LEVELS[level]} risk`}>
            <Text fw={600}>{RISK_LEVELS[level]} risk, if any of these applies</Text>
            {FACTORS.map((factor) => (
              <MultiSelect
                key={factor}
                searchable
                selectFirstOptionOnChange
                openOnFocus={false}
                label={RISK_FACTORS[factor]}
                placeholder={draft[level][factor].length === 0 ? "None" : undefined}
                comboboxProps={{ keepMounted: false }}
                data={optionsOf(riskChoices(factor))}
                value={draft[level][factor]}
                onChange={(values) => edit({ [level]: { ...draft[level], [factor]: values } })}
              />
            ))}
          </Box>
        ))}
      </SimpleGrid>
      <Stack gap="xs">
        <Text fw={600}>Days from an approval to the next review</Text>
        <SimpleGrid cols={3} spacing="lg" maw={520}>
          {LEVELS.map((level) => (
            <NumberInput
              key={level}
              hideControls
              allowDecimal={false}
              allowNegative={false}
              label={`At ${level} risk`}
              error={saving.errorAt(`reviewDays.${level}`)}
              value={draft.reviewDays[level] || ""}
              onChange={(days) => edit({ reviewDays: { ...draft.reviewDays, [level]: Number(days) } })}
            />
          ))}
        </SimpleGrid>
      </Stack>
    </SettingsForm>
  );
}

export function RiskSettings(): ReactNode {
  const { data, problem, loading, reload } = useCall("risk.rules", {});
  return (
    <Section
      title="Risk rules"
      description="They look at the customer, its directors and its owners. The highest level that applies counts, and otherwise the risk is low. The rules that Bureau starts with have no official standing: set your own policy here."
    >
      {loading && <Loading label="Loading the rules" />}
      <ProblemNotice title="The rules could not be loaded" problem={problem} onRetry={reload} />
      {data && (
        <ReadOnlyUnless call="risk.changeRules">
          <RulesForm saved={data} />
        </ReadOnlyUnless>
      )}
    </Section>
  );
}
