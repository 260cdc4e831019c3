import { Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Address } from "../../../components/Address.tsx";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Age, Day, Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import classes from "../Customer.module.css";
import { KeyButton } from "../keys/KeyButton.tsx";
import type { TabProps } from "../tabs.ts";
import { ApproveDialog, ChangeDialog, RejectDialog, screeningFacts } from "./CaseDialogs.tsx";
import { CaseTimeline } from "./CaseTimeline.tsx";

export default function CaseTab({ party, links: { case: current }, screening }: TabProps): ReactNode {
  const { id } = party;
  const { data: staff } = useCall("customers.counts", {}, { refreshOn: ["customers.changed"] });
  const [dialog, setDialog] = useState<"approve" | "reject" | "change" | null>(null);
  const take = useAction((assignee: string) => call("customers.changeCase", { id, assignee }));
  if (!current) return null;
  const { state, stateSince, reason, assignee, reviewedAt, reviewOn, openedAt } = current;
  const shared = { party, current, onClose: () => setDialog(null) };
  const change = (
    <KeyButton shortcut="e" variant="default" onClick={() => setDialog("change")}>
      Change
    </KeyButton>
  );
  return (
    <div className={classes.columns}>
      <Section title="Case" actions={change}>
        <Stack>
          <FactList
            labelWidth={90}
            facts={[
              ["State", <CaseBadge key="state" state={state} />],
              ["Reason", reason],
              ["Since", <Age key="since" since={stateSince} />],
              ...screeningFacts(screening.data),
              ["Assignee", assignee ?? <Text c="dimmed">Nobody</Text>],
              ["Last review", reviewedAt && <Time at={reviewedAt} />],
              ["Next review", reviewOn && <Day on={reviewOn} />],
              ["Opened", <Time key="opened" at={openedAt} />],
              ["Id", <Address key="id" value={id} label="customer id" />],
            ]}
          />
          <Group gap="xs">
            {state !== "approved" && (
              <KeyButton shortcut="a" onClick={() => setDialog("approve")}>
                {state === "review_due" ? "Record the review" : "Approve"}
              </KeyButton>
            )}
            {state !== "rejected" && (
              <KeyButton shortcut="r" variant="default" onClick={() => setDialog("reject")}>
                Reject
              </KeyButton>
            )}
            {staff && staff.me !== assignee && (
              <KeyButton
                shortcut="i"
                variant="default"
                loading={take.pending}
                onClick={() => take.run(staff.me)}
              >
                Assign to me
              </KeyButton>
            )}
          </Group>
          <ProblemNotice problem={take.problem} />
        </Stack>
      </Section>
      <CaseTimeline id={id} />
      {dialog === "approve" && <ApproveDialog {...shared} screening={screening.data} />}
      {dialog === "reject" && <RejectDialog {...shared} />}
      {dialog === "change" && <ChangeDialog {...shared} assignees={staff?.assignees ?? []} />}
    </div>
  );
}
