import { Button, Group, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useEffect, useState } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useDeskEvent } from "../../desk/events.ts";
import { useAction } from "../../desk/use-action.ts";
import { useFocusOnError } from "../../desk/use-focus-on-error.ts";
import { loadWorkspace } from "../../desk/workspace.ts";
import icon from "../../icon.svg";
import { useDesktopNotices } from "../../shell/notices.tsx";
import { SwitchWorkspace } from "../settings/SwitchWorkspace.tsx";
import { Heading } from "../welcome/Heading.tsx";
import classes from "../welcome/Welcome.module.css";

/** Also the lock screen, which knows whose work lies behind it. */
export default function SignIn({ state }: { state: WorkspaceState }): ReactNode {
  const away = state.seat.phase === "locked" ? state.seat.name : null;
  const [name, setName] = useState(away ?? "");
  const [password, setPassword] = useState("");
  const [isNeeded, setIsNeeded] = useState(false);
  const signingIn = useAction(async () => {
    await call("staff.signIn", { name, password }).finally(() => setPassword(""));
    await loadWorkspace();
  });
  const form = useFocusOnError(signingIn.problem);
  useDocumentTitle("Bureau");
  useDesktopNotices();
  useDeskEvent("notice", () => setIsNeeded(true));
  // They name orders, and are drawn above every screen.
  useEffect(() => notifications.clean(), []);

  const isPractice = state.kind === "practice";
  const isReturning = away !== null && name.trim().toLowerCase() === away.toLowerCase();
  return (
    <main className={classes.welcome}>
      <div className={classes.card}>
        <img src={icon} alt="" width={36} height={36} />
        <form
          ref={form}
          onSubmit={(event) => {
            event.preventDefault();
            void signingIn.run();
          }}
        >
          <Stack>
            <Heading title={away ? "Bureau is locked" : "Sign in"}>
              Orders are still being watched.
              {away && ` What ${away} was typing is kept until someone else signs in.`}
            </Heading>
            {isNeeded && (
              <Notice tone="warning" title="Something needs a person">
                Sign in to see what.
              </Notice>
            )}
            <TextInput
              label="Name"
              autoComplete="username"
              autoFocus={!away}
              value={name}
              error={signingIn.errorAt("name")}
              onChange={({ currentTarget }) => setName(currentTarget.value)}
            />
            <PasswordInput
              label="Password"
              autoComplete="current-password"
              autoFocus={Boolean(away)}
              value={password}
              error={signingIn.errorAt("password")}
              onChange={({ currentTarget }) => setPassword(currentTarget.value)}
            />
            <ProblemNotice problem={signingIn.problemOutside("name", "password")} />
            <Group justify="flex-end" gap="xs" align="flex-start">
              {isPractice && state.canSwitch && <SwitchWorkspace from={state.kind} />}
              <Button type="submit" loading={signingIn.pending}>
                {isReturning ? "Unlock" : "Sign in"}
              </Button>
            </Group>
          </Stack>
        </form>
      </div>
      <Text size="xs" c="dimmed" className={classes.folder}>
        {isPractice && "Practice desk · "}
        {state.folder}
      </Text>
    </main>
  );
}
