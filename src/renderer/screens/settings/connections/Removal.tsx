import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { CONNECTIONS_ROUTE } from "./route.ts";

export function Removal({ name, onClose }: { name: string; onClose(): void }): ReactNode {
  const [, navigate] = useLocation();
  const removing = useAction(async () => {
    await call("connections.remove", { name });
    navigate(CONNECTIONS_ROUTE, { replace: true });
  });
  return (
    <FormDialog
      title={`Remove ${name}?`}
      confirm="Remove connection"
      dismiss="Keep it"
      danger
      pending={removing.pending}
      problem={removing.problem}
      onSubmit={removing.run}
      onClose={onClose}
    >
      <Text>
        Its keys and customers' tokens are deleted from this workspace. Its past orders stay in the history.
      </Text>
    </FormDialog>
  );
}
