import { Button, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { WorkspaceKind } from "../../../shared/contract/workspace.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";

/** A practice desk that does not exist yet is made, since that takes no questions. */
export async function turnTo(kind: WorkspaceKind): Promise<void> {
  const there = await call("workspace.switch", { kind });
  const missing = kind === "practice" && there.phase === "absent";
  setWorkspace(missing ? await call("workspace.create", { kind }) : there);
}

export function SwitchWorkspace({ from }: { from: WorkspaceKind | null }): ReactNode {
  const kind = from === "practice" ? "live" : "practice";
  const switching = useAction(() => turnTo(kind));
  return (
    <Stack gap="xs" align="flex-start">
      <Button variant="default" loading={switching.pending} onClick={switching.run}>
        Switch to the {kind === "live" ? "live workspace" : "practice desk"}
      </Button>
      <ProblemNotice problem={switching.problem} />
    </Stack>
  );
}
