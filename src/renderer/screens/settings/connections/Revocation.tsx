import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";

export function Revocation({ name, onClose }: { name: string; onClose(): void }): ReactNode {
  const [outcome, setOutcome] = useState<string | null>(null);
  const revoking = useAction(async () => setOutcome((await call("connections.revoke", { name })).message));
  return (
    <Modal opened title={`Revoke the token of ${name}?`} onClose={onClose}>
      <Stack>
        <Text role="status">
          {outcome ??
            "Do this if the refresh token may have leaked, or before you remove the connection. Bureau signs in afresh at its next request."}
        </Text>
        <ProblemNotice problem={revoking.problem} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={onClose}>
            {outcome ? "Close" : "Keep it"}
          </Button>
          {!outcome && (
            <Button loading={revoking.pending} onClick={revoking.run}>
              Revoke token
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
