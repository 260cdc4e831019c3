import { Group, Text } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useWorkspace } from "../../desk/workspace.ts";
import icon from "../../icon.svg";
import { RestoreButton } from "../backups/RestoreButton.tsx";
import { OpenBundleButton } from "../bundle/OpenBundleDialog.tsx";
import { ClosedWorkspace } from "./ClosedWorkspace.tsx";
import { FirstRun } from "./FirstRun.tsx";
import classes from "./Welcome.module.css";

export default function Welcome(): ReactNode {
  const state = useWorkspace((workspace) => workspace.state);
  useDocumentTitle("Bureau");
  if (!state) return null;
  return (
    <main className={classes.welcome}>
      <div className={classes.card}>
        <img src={icon} alt="" width={36} height={36} />
        {state.phase === "absent" ? (
          <FirstRun state={state} />
        ) : (
          <ClosedWorkspace key={state.folder} state={state} />
        )}
      </div>
      <Group gap="xs" justify="center">
        {(state.phase === "absent" || state.canSwitch) && <RestoreButton />}
        <OpenBundleButton />
      </Group>
      <Text size="xs" c="dimmed" className={classes.folder}>
        Workspace folder: {state.folder}
      </Text>
    </main>
  );
}
