import { Loader, Stack, Text, ThemeIcon, UnstyledButton } from "@mantine/core";
import { ChevronRight, FlaskConical, KeyRound, type LucideIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import { turnTo } from "../settings/SwitchWorkspace.tsx";
import { Heading } from "./Heading.tsx";
import { LiveSetup } from "./LiveSetup.tsx";
import classes from "./Welcome.module.css";

interface ChoiceProps {
  icon: LucideIcon;
  title: string;
  children: string;
  pending?: boolean;
  disabled?: boolean;
  autoFocus?: boolean;
  onClick(): void;
}

function Choice({ icon: Icon, title, children, pending, ...button }: ChoiceProps): ReactNode {
  return (
    <UnstyledButton className={classes.choice} aria-busy={pending} {...button}>
      <ThemeIcon variant="light" size={36} radius="md">
        <Icon size={18} />
      </ThemeIcon>
      <span>
        <Text span display="block" size="md" fw={600}>
          {title}
        </Text>
        <Text span display="block" c="dimmed">
          {children}
        </Text>
      </span>
      {pending ? <Loader size={16} /> : <ChevronRight size={16} />}
    </UnstyledButton>
  );
}

export function FirstRun({ state }: { state: WorkspaceState }): ReactNode {
  const [settingUpLive, setSettingUpLive] = useState(false);
  // Where each kind has a folder of its own, the one that is chosen may exist already.
  const practice = useAction(async () => {
    if (state.canSwitch) await turnTo("practice");
    else setWorkspace(await call("workspace.create", { kind: "practice" }));
  });
  const live = useAction(async () => {
    if (state.canSwitch) await turnTo("live");
    setSettingUpLive(true);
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
          autoFocus
          pending={practice.pending}
          onClick={practice.run}
        >
          Simulated providers and sample orders. No keys are needed, and no money moves.
        </Choice>
        <Choice
          icon={KeyRound}
          title="Set up a live workspace"
          disabled={practice.pending}
          pending={live.pending}
          onClick={live.run}
        >
          Your own provider keys and real orders, encrypted on this computer.
        </Choice>
      </Stack>
      <ProblemNotice problem={practice.problem ?? live.problem} />
    </>
  );
}
