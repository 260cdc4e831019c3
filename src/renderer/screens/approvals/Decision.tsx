import { Button, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { ApprovalKind } from "../../../shared/approvals.ts";
import type { ListedApproval } from "../../../shared/contract/approvals.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { ReasonField } from "../customers/ReasonField.tsx";
import classes from "./Approvals.module.css";

const APPROVING: Readonly<Record<ApprovalKind, string>> = {
  order: "Approve and place",
  refund: "Approve and refund",
  submission: "Approve and submit",
  connection: "Approve and apply",
  rules: "Approve and apply",
};

function RejectDialog({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const [reason, setReason] = useState("");
  const rejecting = useAction(() => call("approvals.reject", { id, reason }).then(onClose));
  return (
    <FormDialog
      title="Reject this request"
      confirm="Reject"
      danger
      pending={rejecting.pending}
      problem={rejecting.problemOutside("reason")}
      onSubmit={rejecting.run}
      onClose={onClose}
    >
      <ReasonField
        description="Whoever asked will read it, and it goes into the audit log."
        value={reason}
        error={rejecting.errorAt("reason")}
        onChange={setReason}
      />
    </FormDialog>
  );
}

export function Decision({ approval }: { approval: ListedApproval }): ReactNode {
  const { id, kind, fingerprint, barred, isOwn, ending } = approval;
  const [, navigate] = useLocation();
  const [read, setRead] = useState(fingerprint);
  const [isRejecting, setIsRejecting] = useState(false);
  const approving = useAction(async () => {
    const { order } = await call("approvals.approve", { id, fingerprint: read });
    if (order) navigate(`/orders/${order.id}`);
  });
  const withdrawing = useAction(() => call("approvals.withdraw", { id }));
  const problem = approving.problem ?? withdrawing.problem;
  if (ending) return approval.state !== "void" && <ProblemNotice problem={problem} />;
  const hasChanged = read !== fingerprint && !barred;
  const acceptChange = (
    <Button
      size="xs"
      variant="default"
      onClick={() => {
        setRead(fingerprint);
        approving.clear();
      }}
    >
      I have read them
    </Button>
  );
  return (
    <div className={classes.decision}>
      {hasChanged ? (
        <Notice tone="warning" title="The terms above are new" actions={acceptChange}>
          {problem?.message ?? "They changed while you had this open. Nothing was sent."}
        </Notice>
      ) : (
        <ProblemNotice problem={problem} />
      )}
      <Group gap="xs">
        {isOwn && (
          <TaskButton
            shortcut="w"
            awaitsEnter
            size="sm"
            loading={withdrawing.pending}
            onPress={() => withdrawing.run()}
          >
            Withdraw
          </TaskButton>
        )}
        {barred ? (
          <Text c="dimmed" flex={1}>
            {barred}
          </Text>
        ) : (
          <>
            <TaskButton
              variant="filled"
              shortcut="a"
              awaitsEnter
              size="sm"
              disabled={hasChanged}
              loading={approving.pending}
              onPress={approving.run}
            >
              {APPROVING[kind]}
            </TaskButton>
            <TaskButton
              shortcut="r"
              size="sm"
              disabled={approving.pending}
              onPress={() => setIsRejecting(true)}
            >
              Reject
            </TaskButton>
          </>
        )}
      </Group>
      {isRejecting && <RejectDialog id={id} onClose={() => setIsRejecting(false)} />}
    </div>
  );
}
