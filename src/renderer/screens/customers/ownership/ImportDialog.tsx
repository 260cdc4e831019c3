import { Button, Code, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import type { ImportPlan } from "../../../../shared/customers/ownership.ts";
import type { HeldFile } from "../../../../shared/files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { call } from "../../../desk/call.ts";
import { releaseFile } from "../../../desk/files.ts";
import { useJob } from "../../../desk/use-job.ts";
import { ImportPreview } from "./ImportPreview.tsx";
import classes from "./Ownership.module.css";

interface Request {
  fileId: string;
  choices: Record<string, string | null>;
}

export function ImportDialog({ companyId, onClose }: { companyId: string; onClose(): void }): ReactNode {
  const [file, setFile] = useState<HeldFile>();
  const [preview, setPreview] = useState<{ request: Request; plan: ImportPlan }>();
  useEffect(() => () => file && releaseFile(file), [file]);

  const reading = useJob(async (jobId, request: Request) => {
    setPreview({ request, plan: await call("ownership.previewImport", { ...request, companyId, jobId }) });
  });
  const importing = useJob(async (jobId, request: Request, { digest }: ImportPlan) => {
    await call("ownership.import", { ...request, companyId, digest, jobId });
    onClose();
  });
  const isBusy = reading.pending || importing.pending;
  const isReady =
    preview?.plan.changes.length && !preview.plan.parties.some(({ isUndecided }) => isUndecided);

  function close(): void {
    reading.cancel();
    if (!importing.pending) onClose();
  }

  return (
    <Dialog
      size={preview ? 860 : 560}
      title="Import a shareholder table"
      closeOnClickOutside={false}
      onClose={close}
    >
      <Stack gap="sm">
        {preview ? (
          <ImportPreview
            plan={preview.plan}
            disabled={isBusy}
            onChoose={(key, partyId) =>
              reading.run({ ...preview.request, choices: { ...preview.request.choices, [key]: partyId } })
            }
          />
        ) : (
          <>
            <Text c="dimmed">
              One row for each holding, with the columns <Code>owner</Code>, <Code>owned</Code>,{" "}
              <Code>percent</Code> and <Code>type</Code> (person or company). It replaces the holders of each
              company that it lists as owned. You see the changes first.
            </Text>
            <FilePicker
              label="Choose a shareholder table"
              hint="CSV or XLSX"
              accept=".csv,.tsv,.txt,.xlsx"
              maxBytes={LIMITS.shareTableBytes}
              disabled={isBusy}
              onPicked={(picked) => {
                setFile(picked);
                void reading.run({ fileId: picked.id, choices: {} });
              }}
            />
          </>
        )}
        <Stack gap="sm" className={classes.dialogFoot}>
          <JobBar job={importing.pending ? importing : reading} />
          <ProblemNotice problem={reading.problem ?? importing.problem} />
          <Group justify="flex-end" gap="xs">
            {preview && (
              <Button
                variant="subtle"
                mr="auto"
                disabled={isBusy}
                onClick={() => {
                  setPreview(undefined);
                  importing.clear();
                }}
              >
                Choose another file
              </Button>
            )}
            <Button variant="default" disabled={importing.pending} onClick={close}>
              Cancel
            </Button>
            <Button
              disabled={!isReady || reading.pending}
              loading={importing.pending}
              onClick={() => preview && importing.run(preview.request, preview.plan)}
            >
              Import
            </Button>
          </Group>
        </Stack>
      </Stack>
    </Dialog>
  );
}
