import type { ReactNode } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Section } from "../../components/Section.tsx";
import { useMay } from "../../desk/use-may.ts";
import { useWorkspace } from "../../desk/workspace.ts";
import { SwitchWorkspace } from "./SwitchWorkspace.tsx";

const KEY_PLACES: Readonly<Record<WorkspaceState["keys"], string>> = {
  keychain: "In this computer's keychain",
  passphrase: "In the folder, encrypted with the passphrase",
  open: "In the folder, with no passphrase. Do not enter real provider keys here.",
};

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
    </>
  );
}
