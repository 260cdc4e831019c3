import { Autocomplete, Select, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { CASE_STATES, type Case, caseStateSchema } from "../../../../shared/customers/cases.ts";
import { optionsOf } from "../../../../shared/customers/choices.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { FactList } from "../../../components/FactList.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Day } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import { BlockedNotice, dossierStatus, RiskTag, type Screening, StatusTag } from "../../screening/status.tsx";
import { ReasonField } from "../ReasonField.tsx";

interface CaseDialogProps {
  party: Party;
  current: Case;
  onClose(): void;
}

/** What an approval rests on, as rows of a `FactList`. */
export function screeningFacts(screening: Screening["data"]): [string, ReactNode][] {
  const status = dossierStatus(screening);
  return [
    ["Screening", status && <StatusTag status={status} />],
    ["Risk", screening?.rating && <RiskTag level={screening.rating.level} />],
  ];
}

/** They do not stop an approval, but nobody should give one without having seen them. */
function Doubts({ party }: { party: Party }): ReactNode {
  const { data, problem, reload } = useCall("customers.expiries", {});
  const expiries =
    data?.expiries.filter(({ customers }) => customers.some(({ id }) => id === party.id)) ?? [];
  const errors = Object.keys(party.problems).length;
  if (problem)
    return <ProblemNotice title="The expiry dates could not be checked" problem={problem} onRetry={reload} />;
  if (expiries.length + errors === 0) return null;
  return (
    <Notice tone="warning">
      {expiries.map(({ party: holder, label, hasExpired, expiresOn }) => (
        <div key={`${holder.id} ${label}`}>
          {label} of {holder.name} {hasExpired ? "expired" : "expires"} on <Day on={expiresOn} />.
        </div>
      ))}
      {errors > 0 && (
        <div>The dossier has an error in {errors === 1 ? "one field" : `${errors} fields`}.</div>
      )}
    </Notice>
  );
}

export function ApproveDialog(props: CaseDialogProps & { screening: Screening["data"] }): ReactNode {
  const { party, current, screening, onClose } = props;
  const [reason, setReason] = useState("");
  const [reviewOn, setReviewOn] = useState("");
  const save = useAction(() =>
    call("customers.changeCase", {
      id: party.id,
      state: "approved",
      reason: reason.trim() || undefined,
      reviewOn: reviewOn.trim() || undefined,
    }).then(onClose),
  );
  const isDateKept = (current.reviewOn ?? "") > new Date().toISOString().slice(0, 10);
  const ifEmpty = isDateKept
    ? `it stays ${current.reviewOn}`
    : `the risk rating sets it${screening?.rating ? `, ${screening.rating.reviewDays} days from now` : ""}`;
  return (
    <FormDialog
      title={current.state === "review_due" ? `Record the review of ${party.name}` : `Approve ${party.name}`}
      confirm="Approve"
      pending={save.pending}
      problem={save.problemOutside("reason", "reviewOn")}
      onSubmit={save.run}
      onClose={onClose}
    >
      <FactList labelWidth={90} facts={screeningFacts(screening)} />
      <BlockedNotice screening={screening} />
      <Doubts party={party} />
      <ReasonField isOptional value={reason} error={save.errorAt("reason")} onChange={setReason} />
      <TextInput
        label="Next review"
        description={`If you name no day, ${ifEmpty}.`}
        placeholder="YYYY-MM-DD"
        value={reviewOn}
        error={save.errorAt("reviewOn")}
        onChange={({ currentTarget }) => setReviewOn(currentTarget.value)}
      />
    </FormDialog>
  );
}

export function RejectDialog({ party: { id, name }, onClose }: CaseDialogProps): ReactNode {
  const [reason, setReason] = useState("");
  const save = useAction(() =>
    call("customers.changeCase", { id, state: "rejected", reason: reason.trim() || undefined }).then(onClose),
  );
  return (
    <FormDialog
      danger
      title={`Reject ${name}`}
      confirm="Reject"
      pending={save.pending}
      problem={save.problemOutside("reason")}
      onSubmit={save.run}
      onClose={onClose}
    >
      <ReasonField value={reason} error={save.errorAt("reason")} onChange={setReason} />
    </FormDialog>
  );
}

export function ChangeDialog({
  party,
  current,
  assignees,
  onClose,
}: CaseDialogProps & { assignees: string[] }): ReactNode {
  // A provider may move the case while the dialog is open: only what the person changed is sent.
  const [before] = useState(current);
  const [state, setState] = useState(before.state);
  const [reason, setReason] = useState("");
  const [assignee, setAssignee] = useState(before.assignee ?? "");
  const [reviewOn, setReviewOn] = useState(before.reviewOn ?? "");
  const isMoving = state !== before.state;
  const save = useAction(() =>
    call("customers.changeCase", {
      id: party.id,
      ...(isMoving && { state, reason: reason.trim() || undefined }),
      ...(assignee !== (before.assignee ?? "") && { assignee }),
      ...(reviewOn !== (before.reviewOn ?? "") && { reviewOn: reviewOn.trim() || null }),
    }).then(onClose),
  );
  // Approving has a dialog of its own, which shows what it rests on.
  const states = optionsOf(CASE_STATES).filter(({ value }) => value !== "approved" || value === before.state);
  return (
    <FormDialog
      title="Change the case"
      confirm="Save"
      pending={save.pending}
      problem={save.problemOutside("reason", "assignee", "reviewOn")}
      onSubmit={save.run}
      onClose={onClose}
    >
      <Select
        label="State"
        data-autofocus
        allowDeselect={false}
        data={states}
        value={state}
        onChange={(chosen) => setState(caseStateSchema.parse(chosen))}
      />
      {isMoving && (
        <ReasonField
          isOptional={state !== "rejected"}
          value={reason}
          error={save.errorAt("reason")}
          onChange={setReason}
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
        value={reviewOn}
        error={save.errorAt("reviewOn")}
        onChange={({ currentTarget }) => setReviewOn(currentTarget.value)}
      />
    </FormDialog>
  );
}
