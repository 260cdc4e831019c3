import { Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Answers } from "../../../../shared/customers/onboarding.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import type { AccountProps } from "./account.ts";
import { DialogFields, firstValues } from "./QuestionInput.tsx";

export function LinkDialog({ address, account, onClose }: AccountProps & { onClose(): void }): ReactNode {
  const { connection, linkFields } = account;
  const [typed, setTyped] = useState<Answers>({});
  const link = useAction(async () => {
    await call("onboarding.link", { ...address, input: firstValues(typed) });
    onClose();
  });
  return (
    <FormDialog
      title={`Link an account at ${connection}`}
      confirm="Link"
      pending={link.pending}
      problem={link.problemOutside(...linkFields.map(({ id }) => id))}
      onSubmit={link.run}
      onClose={onClose}
    >
      <Text>
        For a customer who has an account there already. Bureau reads it, and sends nothing of the dossier.
      </Text>
      <DialogFields fields={linkFields} typed={typed} errorAt={link.errorAt} onChange={setTyped} />
    </FormDialog>
  );
}
