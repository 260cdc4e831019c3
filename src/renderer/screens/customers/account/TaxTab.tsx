import { Button, Group, Text } from "@mantine/core";
import { Check, CircleHelp, Minus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { TaxRule } from "../../../../shared/back-office/reports.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { May } from "../../../components/May.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import type { AccountTabProps } from "../../back-office/account-tab.tsx";
import { Reports } from "./Reports.tsx";

interface Change {
  rule: TaxRule;
  isEligible: boolean;
}

const markAs = (isEligible: boolean) => (isEligible ? "Mark as eligible" : "Mark as not eligible");

function Standing({ isEligible }: TaxRule): ReactNode {
  if (isEligible === null)
    return (
      <Tag tone="warning" icon={CircleHelp}>
        Not given
      </Tag>
    );
  return isEligible ? (
    <Tag tone="info" icon={Check}>
      Eligible: tax is withheld
    </Tag>
  ) : (
    <Tag icon={Minus}>Not eligible: no tax is withheld</Tag>
  );
}

export default function TaxTab({ account, party }: AccountTabProps): ReactNode {
  const loaded = useCall("tax.rules", account);
  const [change, setChange] = useState<Change | null>(null);
  const save = useAction(async ({ rule, isEligible }: Change) => {
    // Also after a failure, which may have changed it all the same.
    await call("tax.setEligibility", { ...account, ruleId: rule.id, isEligible, confirmed: true }).finally(
      loaded.reload,
    );
    setChange(null);
  });
  function ask(rule: TaxRule, isEligible: boolean): void {
    save.clear();
    setChange({ rule, isEligible });
  }
  return (
    <>
      <Panel
        title="Tax withholding"
        loaded={loaded}
        empty={<Text c="dimmed">No tax rule applies to this customer.</Text>}
      >
        {(rules) =>
          rules.map((rule) => (
            <Group key={rule.id} gap="sm">
              <Text fw={500}>{rule.title}</Text>
              <Standing {...rule} />
              <May call="tax.setEligibility">
                <Group gap="xs" ml="auto">
                  {[true, false]
                    .filter((isEligible) => isEligible !== rule.isEligible)
                    .map((isEligible) => (
                      <Button
                        key={markAs(isEligible)}
                        size="xs"
                        variant="default"
                        onClick={() => ask(rule, isEligible)}
                      >
                        {markAs(isEligible)}
                      </Button>
                    ))}
                </Group>
              </May>
            </Group>
          ))
        }
      </Panel>
      <Reports account={account} />
      {change && (
        <FormDialog
          title={change.isEligible ? "Start withholding tax?" : "Stop withholding tax?"}
          confirm={markAs(change.isEligible)}
          pending={save.pending}
          problem={save.problem}
          onSubmit={() => save.run(change)}
          onClose={() => setChange(null)}
        >
          <Text>
            {account.connection} will {change.isEligible ? "withhold" : "no longer withhold"} tax for{" "}
            {party.name} under “{change.rule.title}”. The change is recorded in the audit log under your name.
          </Text>
        </FormDialog>
      )}
    </>
  );
}
