import { Button, PasswordInput } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { BureauError } from "../../../shared/errors.ts";
import { describeBytes, type HeldFile } from "../../../shared/files.ts";
import { FilePicker } from "../../components/FilePicker.tsx";
import { FormDialog } from "../../components/FormDialog.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Notice } from "../../components/Notice.tsx";
import { releaseFile } from "../../desk/files.ts";
import { useJob } from "../../desk/use-job.ts";

interface LockedFileDialogProps {
  title: string;
  confirm: string;
  /** "Choose a backup". */
  choose: string;
  accept: string;
  passphraseHint: string;
  onOpen(input: { fileId: string; passphrase: string; jobId: string }): Promise<void>;
  onClose(): void;
  children?: ReactNode;
}

/** Asks for a file and its passphrase. The file is kept through a mistyped passphrase. */
export function LockedFileDialog(props: LockedFileDialogProps): ReactNode {
  const { title, confirm, choose, accept, passphraseHint, onOpen, onClose, children } = props;
  const [file, setFile] = useState<HeldFile | null>(null);
  const [passphrase, setPassphrase] = useState("");
  const passphraseInput = useRef<HTMLInputElement>(null);
  useEffect(() => (file ? () => releaseFile(file) : undefined), [file]);
  const opening = useJob(async (jobId) => {
    if (!file) throw new BureauError("invalid_input", `${choose} first.`);
    await onOpen({ fileId: file.id, passphrase, jobId });
  });
  function pick(next: HeldFile | null): void {
    opening.clear();
    setFile(next);
    if (next) passphraseInput.current?.focus();
  }
  return (
    <FormDialog
      title={title}
      confirm={confirm}
      pending={opening.pending}
      problem={opening.problemOutside("passphrase")}
      onSubmit={opening.run}
      onClose={onClose}
    >
      {children}
      {file ? (
        <Notice
          tone="neutral"
          title={file.name}
          actions={
            <Button size="xs" variant="default" disabled={opening.pending} onClick={() => pick(null)}>
              Choose another
            </Button>
          }
        >
          {describeBytes(file.bytes)}
        </Notice>
      ) : (
        <FilePicker label={choose} accept={accept} onPicked={pick} />
      )}
      <PasswordInput
        ref={passphraseInput}
        label="Passphrase"
        description={passphraseHint}
        autoComplete="off"
        value={passphrase}
        error={opening.errorAt("passphrase")}
        onChange={({ currentTarget }) => setPassphrase(currentTarget.value)}
      />
      <JobBar job={opening} />
    </FormDialog>
  );
}
