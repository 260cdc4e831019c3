import { Button, Group, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { Upload } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ImportPreview as Preview, ReadingChoices } from "../../../../shared/contract/history-files.ts";
import type { HeldFile } from "../../../../shared/files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { describeOrderCount } from "../../../../shared/orders.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { call } from "../../../desk/call.ts";
import { releaseFile } from "../../../desk/files.ts";
import { useJob } from "../../../desk/use-job.ts";
import { useMay } from "../../../desk/use-may.ts";
import { useIsBundle } from "../../../desk/workspace.ts";
import { ImportPreview } from "./ImportPreview.tsx";

interface Checked {
  file: HeldFile;
  choices: ReadingChoices;
  preview: Preview;
}

function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const [held, setHeld] = useState<HeldFile>();
  const [checked, setChecked] = useState<Checked>();
  useEffect(() => () => held && releaseFile(held), [held]);

  const checking = useJob(async (jobId, file: HeldFile, choices: ReadingChoices) => {
    setChecked({
      file,
      choices,
      preview: await call("history.previewImport", { ...choices, fileId: file.id, jobId }),
    });
  });
  const importing = useJob(async (jobId, { file, choices }: Checked) => {
    const { imported } = await call("history.import", { ...choices, fileId: file.id, jobId });
    notifications.show({ message: `Imported ${describeOrderCount(imported)}.` });
    onClose();
  });
  const isBusy = checking.pending || importing.pending;
  const isReady = checked !== undefined && checked.preview.fresh > 0 && checked.preview.problems.length === 0;
  const confirm = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isReady && !checking.pending) confirm.current?.focus();
  }, [isReady, checking.pending]);

  function close(): void {
    checking.cancel();
    if (!importing.pending) onClose();
  }

  function startOver(): void {
    setChecked(undefined);
    importing.clear();
  }

  return (
    <Dialog size={checked ? 960 : 560} title="Import orders" closeOnClickOutside={false} onClose={close}>
      <Stack gap="sm">
        {checked ? (
          <ImportPreview
            name={checked.file.name}
            preview={checked.preview}
            choices={checked.choices}
            disabled={isBusy}
            onChoose={(choices) => checking.run(checked.file, choices)}
          />
        ) : (
          <>
            <Text c="dimmed">
              A file that Bureau exported, also after a spreadsheet has saved it. You see what it holds first.
              Imported orders are marked, are never followed or acted on, and cannot be removed.
            </Text>
            <FilePicker
              label="Choose an export"
              hint="CSV, XLSX or JSON"
              accept=".csv,.tsv,.txt,.xlsx,.json"
              maxBytes={LIMITS.historyBytes}
              disabled={isBusy}
              onPicked={(picked) => {
                setHeld(picked);
                void checking.run(picked, {});
              }}
            />
          </>
        )}
        <JobBar job={importing.pending ? importing : checking} />
        <ProblemNotice problem={checking.problem ?? importing.problem} />
        <Group justify="flex-end" gap="xs">
          {checked && (
            <Button variant="subtle" mr="auto" disabled={isBusy} onClick={startOver}>
              Choose another file
            </Button>
          )}
          <Button variant="default" disabled={importing.pending} onClick={close}>
            Cancel
          </Button>
          <Button
            ref={confirm}
            disabled={!isReady || checking.pending}
            loading={importing.pending}
            onClick={() => checked && importing.run(checked)}
          >
            {isReady ? `Import ${describeOrderCount(checked.preview.fresh)}` : "Import"}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

export function ImportButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const mayImport = useMay("history.import");
  if (useIsBundle() || !mayImport) return null;
  return (
    <>
      <TaskButton icon={Upload} shortcut="i" onPress={() => setOpen(true)}>
        Import
      </TaskButton>
      {isOpen && <ImportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
