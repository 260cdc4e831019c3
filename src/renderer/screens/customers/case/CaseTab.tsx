import { Autocomplete, Button, Group, Select, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { CallInput } from "../../../../shared/contract/index.ts";
import {
  CASE_STATES,
  type Case,
  type CaseState,
  caseStateSchema,
} from "../../../../shared/customers/cases.ts";
import { optionsOf } from "../../../../shared/customers/choices.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { Address } from "../../../components/Address.tsx";
import { CaseBadge } from "../../../components/CaseBadge.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Age, Day, Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import classes from "../Customer.module.css";
import type { TabProps } from "../tabs.ts";
import { CaseTimeline } from "./CaseTimeline.tsx";

interface CaseDialogProps {
  id: string;
  current: Case;
  /** The state that the dialog opens with. */
  proposed: CaseState;
  assignees: string[];
  onClose(): void;
}

function CaseDialog({ id, current, proposed, assignees, onClose }: CaseDialogProps): ReactNode {
  // A provider may move the case while the dialog is open: only what the person changed is sent.
  const [before] = useState(current);
  const [state, setState] = useState(proposed);
  const [reason, setReason] = useState("");
  const [assignee, setAssignee] = useState(before.assignee ?? "");
  const [reviewOn, setReviewOn] = useState(before.reviewOn ?? "");
  const isMoving = state !== before.state;
  const save = useAction(async () => {
    const change: CallInput<"customers.changeCase"> = {
      id,
      ...(isMoving && { state, reason: reason.trim() || undefined }),
      ...(assignee !== (before.assignee ?? "") && { assignee }),
      ...(reviewOn !== (before.reviewOn ?? "") && { reviewOn: reviewOn.trim() || null }),
    };
    await call("customers.changeCase", change);
    onClose();
  });
  return (
    <FormDialog
      title="Change the case"
      confirm="Save"
      pending={save.pending}
      problem={save.problemOutside("reason", "assignee", "reviewOn")}
      onSubmit={() => save.run()}
      onClose={onClose}
    >
      <Select
        label="State"
        data-autofocus
        allowDeselect={false}
        data={optionsOf(CASE_STATES)}
        value={state}
        onChange={(chosen) => setState(caseStateSchema.parse(chosen))}
      />
      {isMoving && (
        <Textarea
          label={state === "rejected" ? "Reason" : "Reason, if any"}
          maxLength={LIMITS.noteCharacters}
          value={reason}
          error={save.errorAt("reason")}
          onChange={({ currentTarget }) => setReason(currentTarget.value)}
        />
      )}
      <Autocomplete
        label="Assignee"
        placeholder="Nobody"
        data={assignees}
        value={assignee}
        error={save.errorAt("assignee")}
        onChange={setAssignee}
      />
      <TextInput
        label="Next review"
        placeholder="YYYY-MM-DD"
        description={
          isMoving &&
          state === "approved" &&
          "Approval sets it by the risk rating, unless you name a later day than today."
        }
        value={reviewOn}
        error={save.errorAt("reviewOn")}
        onChange={({ currentTarget }) => setReviewOn(currentTarget.value)}
      />
    </FormDialog>
  );
}

export default function CaseTab({ party: { id }, links: { case: current } }: TabProps): ReactNode {
  const { data: staff } = useCall("customers.counts", {}, { refreshOn: ["customers.changed"] });
  const [proposed, propose] = useState<CaseState | null>(null);
  const take = useAction((assignee: string) => call("customers.changeCase", { id, assignee }));
  if (!current) return null;
  const { state, stateSince, reason, assignee, reviewedAt, reviewOn, openedAt } = current;
  const change = (
    <Button size="xs" variant="default" onClick={() => propose(state)}>
      Change
    </Button>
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
              ["Assignee", assignee ?? <Text c="dimmed">Nobody</Text>],
              ["Last review", reviewedAt && <Time at={reviewedAt} />],
              ["Next review", reviewOn && <Day on={reviewOn} />],
              ["Opened", <Time key="opened" at={openedAt} />],
              ["Id", <Address key="id" value={id} label="customer id" />],
            ]}
          />
          <Group gap="xs">
            {state === "review_due" && (
              <Button size="xs" onClick={() => propose("approved")}>
                Record the review
              </Button>
            )}
            {staff && staff.me !== assignee && (
              <Button size="xs" variant="default" loading={take.pending} onClick={() => take.run(staff.me)}>
                Assign to me
              </Button>
            )}
          </Group>
          <ProblemNotice problem={take.problem} />
        </Stack>
      </Section>
      <CaseTimeline id={id} />
      {proposed && (
        <CaseDialog
          {...{ id, current, proposed }}
          assignees={staff?.assignees ?? []}
          onClose={() => propose(null)}
        />
      )}
    </div>
  );
}
