import { Button, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { WorkspaceKind } from "../../../shared/contract/workspace.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";

export function SwitchWorkspace({ from }: { from: WorkspaceKind | null }): ReactNode {
  const kind = from === "practice" ? "live" : "practice";
  const switching = useAction(async () => setWorkspace(await call("workspace.switch", { kind })));
  return (
    <Stack gap="xs" align="flex-start">
      <Button variant="default" loading={switching.pending} onClick={switching.run}>
        Switch to the {kind === "live" ? "live workspace" : "practice desk"}
      </Button>
      <ProblemNotice problem={switching.problem} />
    </Stack>
  );
}
