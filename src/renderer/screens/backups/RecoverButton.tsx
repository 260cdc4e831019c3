import { Button, PasswordInput, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { FormDialog } from "../../components/FormDialog.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useJob } from "../../desk/use-job.ts";
import { useWorkspace } from "../../desk/workspace.ts";
import { showRestored } from "./RestoredBanner.tsx";

export function RecoverButton({ size }: { size?: "compact-xs" }): ReactNode {
  const state = useWorkspace((workspace) => workspace.state);
  const [isAsking, dialog] = useDisclosure();
  const [passphrase, setPassphrase] = useState("");
  const recovery = useJob(async (jobId) => {
    showRestored(await call("backups.recover", { jobId, passphrase: passphrase || undefined }));
  });
  if (!state?.damage?.backupMadeAt) return null;
  const isLocked = state.phase === "closed" && state.keys === "passphrase" && !state.passphraseGiven;
  return (
    <>
      <Button size={size} flex="none" onClick={dialog.open}>
        Go back to the last backup
      </Button>
      {isAsking && (
        <FormDialog
          title="Go back to the last good backup?"
          confirm="Go back"
          danger
          pending={recovery.pending}
          problem={isLocked ? recovery.problemOutside("passphrase") : recovery.problem}
          onSubmit={recovery.run}
          onClose={dialog.close}
        >
          <Text>
            The last backup is of <Time at={state.damage.backupMadeAt} />. Whatever the desk did after that
            will be missing, though its orders still stand at the providers. The damaged files are kept aside.
          </Text>
          {isLocked && (
            <PasswordInput
              data-autofocus
              label="Passphrase"
              autoComplete="current-password"
              value={passphrase}
              error={recovery.errorAt("passphrase")}
              onChange={({ currentTarget }) => setPassphrase(currentTarget.value)}
            />
          )}
          <JobBar job={recovery} />
        </FormDialog>
      )}
    </>
  );
}
