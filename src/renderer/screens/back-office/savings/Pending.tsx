import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Time } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";

/** Draws nothing while no purchase waits. */
export function Pending({ account }: { account: AtAccount }): ReactNode {
  const { data, problem, reload } = useCall(
    "notices.list",
    { ...account, kinds: ["savings_confirmation"], needsPerson: true },
    { refreshOn: ["notices.changed"] },
  );
  if (!problem && !data?.notices.length) return null;
  return (
    <Section
      title="To confirm"
      description="Reserve the customer's money first. A purchase that is not confirmed in time is skipped."
    >
      <Stack>
        <ProblemNotice problem={problem} onRetry={reload} />
        {data?.notices.map(({ id, message, dueAt, reference, remoteIds }) => (
          <div key={id} data-row>
            <InstructionFlow
              {...account}
              instruction={{
                kind: "savings_confirmation",
                planId: remoteIds.savingsPlan ?? "",
                transactionId: reference,
              }}
              reviewLabel="Review and confirm"
            >
              {() => (
                <Text>
                  {message}{" "}
                  {dueAt && (
                    <>
                      Due by <Time at={dueAt} />.
                    </>
                  )}
                </Text>
              )}
            </InstructionFlow>
          </div>
        ))}
      </Stack>
    </Section>
  );
}
