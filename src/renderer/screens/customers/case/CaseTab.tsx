import { Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Address } from "../../../components/Address.tsx";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Age, Day, Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import classes from "../Customer.module.css";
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
    <TaskButton shortcut="e" onPress={() => setDialog("change")}>
      Change
    </TaskButton>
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
              <TaskButton variant="filled" shortcut="a" onPress={() => setDialog("approve")}>
                {state === "review_due" ? "Record the review" : "Approve"}
              </TaskButton>
            )}
            {state !== "rejected" && (
              <TaskButton shortcut="r" onPress={() => setDialog("reject")}>
                Reject
              </TaskButton>
            )}
            {staff && staff.me !== assignee && (
              <TaskButton shortcut="i" loading={take.pending} onPress={() => take.run(staff.me)}>
                Assign to me
              </TaskButton>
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
