import { Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";

export function Revocation({ name, onClose }: { name: string; onClose(): void }): ReactNode {
  const revoking = useAction(async () => {
    const { message } = await call("connections.revoke", { name });
    notifications.show({ message, autoClose: false });
    onClose();
  });
  return (
    <FormDialog
      title={`Revoke the token of ${name}?`}
      confirm="Revoke token"
      dismiss="Keep it"
      pending={revoking.pending}
      problem={revoking.problem}
      onSubmit={revoking.run}
      onClose={onClose}
    >
      <Text>
        Do this if the refresh token may have leaked, or before you remove the connection. Bureau signs in
        afresh at its next request.
      </Text>
    </FormDialog>
  );
}
