import { Loader, Stack, Text, ThemeIcon, UnstyledButton } from "@mantine/core";
import { ChevronRight, FlaskConical, KeyRound, type LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import { Heading } from "./Heading.tsx";
import { LiveSetup } from "./LiveSetup.tsx";
import classes from "./Welcome.module.css";

interface ChoiceProps {
  icon: LucideIcon;
  title: string;
  children: string;
  pending?: boolean;
  disabled?: boolean;
  onClick(): void;
}

function Choice({ icon: Icon, title, children, pending, disabled, onClick }: ChoiceProps): ReactNode {
  return (
    <UnstyledButton className={classes.choice} disabled={disabled} aria-busy={pending} onClick={onClick}>
      <ThemeIcon variant="light" size={36} radius="md">
        <Icon size={18} />
      </ThemeIcon>
      <span>
        <Text span display="block" size="md" fw={600}>
          {title}
        </Text>
        <Text span c="dimmed">
          {children}
        </Text>
      </span>
      {pending ? <Loader size={16} /> : <ChevronRight size={16} />}
    </UnstyledButton>
  );
}

export function FirstRun({ state }: { state: WorkspaceState }): ReactNode {
  const [settingUpLive, setSettingUpLive] = useState(state.kind === "live");
  const practice = useAction(async () => {
    // The practice desk may exist already, in its own folder.
    const there = state.canSwitch ? await call("workspace.switch", { kind: "practice" }) : state;
    setWorkspace(there.phase === "absent" ? await call("workspace.create", { kind: "practice" }) : there);
  });
  if (settingUpLive) return <LiveSetup state={state} onBack={() => setSettingUpLive(false)} />;
  return (
    <>
      <Heading title="Welcome to Bureau">
        Compare quotes, place orders and follow them to the end, at every provider of your desk.
      </Heading>
      <Stack gap="xs">
        <Choice
          icon={FlaskConical}
          title="Open a practice desk"
          pending={practice.pending}
          onClick={practice.run}
        >
          Simulated providers and sample orders. No keys are needed, and no money moves.
        </Choice>
        <Choice
          icon={KeyRound}
          title="Set up a live workspace"
          disabled={practice.pending}
          onClick={() => setSettingUpLive(true)}
        >
          Your own provider keys and real orders, encrypted on this computer.
        </Choice>
      </Stack>
      <ProblemNotice problem={practice.problem} />
    </>
  );
}
