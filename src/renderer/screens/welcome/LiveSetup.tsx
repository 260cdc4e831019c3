import { Button, Group, PasswordInput, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { WorkspaceState } from "../../../shared/contract/workspace.ts";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import { Heading } from "./Heading.tsx";
import { checkedPassphrase } from "./passphrase.ts";

const WITH_KEYCHAIN = {
  label: "Recovery passphrase",
  keys: "Its keys are kept in this computer's keychain, so it opens without asking.",
  risk: "If the keychain is lost, or you move to another computer, only the recovery passphrase opens it. Without it, every order and record is lost.",
};
const WITH_PASSPHRASE = {
  label: "Passphrase",
  keys: "No keychain is in use, so its keys are kept in a file, encrypted with a passphrase that you enter at each start.",
  risk: "Nobody can reset the passphrase. Without it, every order, record and provider key is lost.",
};

export function LiveSetup({ state, onBack }: { state: WorkspaceState; onBack(): void }): ReactNode {
  const [passphrase, setPassphrase] = useState("");
  const [repeated, setRepeated] = useState("");
  const words = state.keys === "keychain" ? WITH_KEYCHAIN : WITH_PASSPHRASE;
  const creating = useAction(async () => {
    const chosen = state.passphraseGiven ? undefined : checkedPassphrase(passphrase, repeated);
    setWorkspace(await call("workspace.create", { kind: "live", passphrase: chosen }));
  });
  return (
    <Stack
      component="form"
      onSubmit={(event) => {
        event.preventDefault();
        void creating.run();
      }}
    >
      <Heading title="Set up a live workspace">
        {state.passphraseGiven
          ? "It is encrypted with the passphrase that Bureau was started with."
          : words.keys}
      </Heading>
      {!state.passphraseGiven && (
        <>
          <PasswordInput
            label={words.label}
            autoComplete="new-password"
            autoFocus
            value={passphrase}
            error={creating.errorAt("passphrase")}
            onChange={({ currentTarget }) => setPassphrase(currentTarget.value)}
          />
          <PasswordInput
            label="Type it again"
            autoComplete="new-password"
            value={repeated}
            error={creating.errorAt("repeated")}
            onChange={({ currentTarget }) => setRepeated(currentTarget.value)}
          />
        </>
      )}
      <Notice tone="warning" title="Keep a copy away from this computer">
        {words.risk}
      </Notice>
      <ProblemNotice problem={creating.problemOutside("passphrase", "repeated")} />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" disabled={creating.pending} onClick={onBack}>
          Back
        </Button>
        <Button type="submit" loading={creating.pending}>
          Create workspace
        </Button>
      </Group>
    </Stack>
  );
}
