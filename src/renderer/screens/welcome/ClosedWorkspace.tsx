import { Button, Group, PasswordInput, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import type { ErrorCode } from "../../../shared/errors.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import { RecoverButton } from "../backups/RecoverButton.tsx";
import { SwitchWorkspace } from "../settings/SwitchWorkspace.tsx";
import { Heading } from "./Heading.tsx";

const LOCKED = "Unlock the workspace";
const TITLES: Partial<Record<ErrorCode, string>> = {
  passphrase_required: LOCKED,
  wrong_passphrase: LOCKED,
  key_missing: "The workspace's key is missing",
  keychain_unavailable: "The keychain did not answer",
  workspace_busy: "The workspace is in use",
  workspace_too_new: "The workspace needs a newer Bureau",
  workspace_damaged: "The workspace is damaged",
};

export function ClosedWorkspace({ state }: { state: WorkspaceState }): ReactNode {
  const [passphrase, setPassphrase] = useState("");
  const code = state.problem?.code ?? "passphrase_required";
  const title = TITLES[code] ?? "The workspace did not open";
  const locked = title === LOCKED;
  const recoverable = state.kind === "live" && (code === "key_missing" || code === "keychain_unavailable");
  const isDamaged = code === "workspace_damaged" && Boolean(state.damage?.backupMadeAt);
  const opening = useAction(async () => {
    setWorkspace(await call("workspace.open", { passphrase: passphrase || undefined }));
  });
  const refusals: Partial<Record<ErrorCode, string>> = {
    passphrase_required: "Enter the passphrase.",
    wrong_passphrase: (opening.problem ?? state.problem)?.message,
  };
  const problem = opening.problem ?? (code === "passphrase_required" ? null : state.problem);
  const refusal = problem && refusals[problem.code];

  return (
    <Stack
      component="form"
      onSubmit={(event) => {
        event.preventDefault();
        // The recovery dialog's form bubbles up to this one.
        if (event.currentTarget.contains(event.target)) void opening.run();
      }}
    >
      <Heading title={title}>This console watches no orders until it is open.</Heading>
      {!refusal && <ProblemNotice problem={problem} />}
      {(locked || recoverable) && (
        <PasswordInput
          label={recoverable || state.keys === "keychain" ? "Recovery passphrase" : "Passphrase"}
          autoComplete="current-password"
          autoFocus
          value={passphrase}
          error={refusal}
          onChange={({ currentTarget }) => setPassphrase(currentTarget.value)}
        />
      )}
      <Group justify="flex-end" gap="xs" align="flex-start">
        {state.canSwitch && <SwitchWorkspace from={state.kind} />}
        <Button type="submit" variant={isDamaged ? "default" : undefined} loading={opening.pending}>
          {locked || (recoverable && passphrase) ? "Unlock" : "Try again"}
        </Button>
        {isDamaged && <RecoverButton />}
      </Group>
    </Stack>
  );
}
