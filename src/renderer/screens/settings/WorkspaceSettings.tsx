import { Button, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { CallOutput } from "../../../shared/contract/index.ts";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useMay } from "../../desk/use-may.ts";
import { useWorkspace } from "../../desk/workspace.ts";
import { SwitchWorkspace } from "./SwitchWorkspace.tsx";

const KEY_PLACES: Readonly<Record<WorkspaceState["keys"], string>> = {
  keychain: "In this computer's keychain",
  passphrase: "In the folder, encrypted with the passphrase",
  open: "In the folder, with no passphrase. Do not enter real provider keys here.",
};

function AuditChain(): ReactNode {
  const [result, setResult] = useState<CallOutput<"audit.verify">>();
  const verifying = useAction(async () => {
    setResult(undefined);
    setResult(await call("audit.verify", {}));
  });
  return (
    <Section
      title="Audit log"
      description="Every change is chained to the one before, so an altered record shows."
    >
      <Stack gap="sm" align="flex-start" role="status">
        <Button variant="default" loading={verifying.pending} onClick={verifying.run}>
          Verify the chain
        </Button>
        <ProblemNotice problem={verifying.problem} />
        {result && (
          <Notice
            tone={result.ok ? "good" : "danger"}
            title={`The chain is ${result.ok ? "intact" : "broken"}`}
          >
            {result.problem ?? `Entries checked: ${result.entries.toLocaleString("en")}.`}
          </Notice>
        )}
      </Stack>
    </Section>
  );
}

export function WorkspaceSettings(): ReactNode {
  const state = useWorkspace((workspace) => workspace.state);
  const maySwitch = useMay("workspace.switch");
  if (!state) return null;
  const isPractice = state.kind === "practice";
  return (
    <>
      <Section title="Workspace">
        <FactList
          facts={[
            [
              "Kind",
              isPractice ? "Practice desk: its providers are simulated" : "Live: its orders move real money",
            ],
            ["Folder", <Address key="folder" value={state.folder} label="folder" />],
            ["Keys", KEY_PLACES[state.keys]],
          ]}
        />
      </Section>
      {state.canSwitch && (maySwitch || isPractice) && (
        <Section
          title={isPractice ? "Live workspace" : "Practice desk"}
          description="Each has its own folder. The orders here are kept, but are not watched while the other is open."
        >
          <SwitchWorkspace from={state.kind} />
        </Section>
      )}
      <AuditChain />
    </>
  );
}
