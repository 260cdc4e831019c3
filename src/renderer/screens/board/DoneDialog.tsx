import { Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { DeskNotice } from "../../../shared/notices.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";

export function DoneDialog({ notice, onClose }: { notice: DeskNotice; onClose(): void }): ReactNode {
  const [note, setNote] = useState("");
  const marking = useAction(async () => {
    await call("notices.markDone", { id: notice.id, note });
    onClose();
  });
  return (
    <FormDialog
      title="Mark as done"
      confirm="Mark as done"
      pending={marking.pending}
      problem={marking.problemOutside("note")}
      onSubmit={marking.run}
      onClose={onClose}
    >
      <Text>{notice.message}</Text>
      <Textarea
        data-autofocus
        label="What was done"
        description={`It is kept in the audit log. Nothing is sent to ${notice.connection}.`}
        autosize
        minRows={2}
        value={note}
        error={marking.errorAt("note")}
        onChange={({ currentTarget }) => setNote(currentTarget.value)}
      />
    </FormDialog>
  );
}
