import { Group, Modal, Stack, Text } from "@mantine/core";
import { Download, FileCheck, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CallOutput } from "../../../../shared/contract/index.ts";
import type { HeldFile } from "../../../../shared/files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { call } from "../../../desk/call.ts";
import { releaseFile, saveFile } from "../../../desk/files.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useJob } from "../../../desk/use-job.ts";
import { useIsBundle } from "../../../desk/workspace.ts";
import classes from "../History.module.css";

type Verdict = CallOutput<"audit.verify">;

function VerdictNotice({ problem, entries, head }: Verdict): ReactNode {
  const isBundle = useIsBundle();
  if (problem) {
    return (
      <Notice tone="danger" title="The record has been changed">
        {problem}{" "}
        {isBundle
          ? "Ask whoever made the bundle."
          : "Keep this workspace as it is, and compare it with a backup."}
      </Notice>
    );
  }
  return (
    <Notice tone="good" title="The chain is intact">
      Entries checked: {entries.toLocaleString("en")}. Every order {!isBundle && "and dossier "}agrees with
      them.{" "}
      {head
        ? `So does the exported head, at entry ${head.entries.toLocaleString("en")}.`
        : "Only a head that was exported earlier can show that the end was not cut off, or the whole rewritten."}
    </Notice>
  );
}

/** The audit tab's toolbar, with `children` at its start, and what verifying has found. */
export function Verification({ children }: { children: ReactNode }): ReactNode {
  const [verdict, setVerdict] = useState<Verdict>();
  const [isPicking, setPicking] = useState(false);
  const verify = useJob(async (jobId, head?: HeldFile) => {
    setVerdict(undefined);
    setPicking(false);
    const verified = call("audit.verify", { jobId, headFileId: head?.id });
    setVerdict(await verified.finally(() => head && releaseFile(head)));
  });
  const exportHead = useAction(async () => saveFile(await call("audit.exportHead", {})));
  const isBundle = useIsBundle();
  return (
    <>
      <search className={classes.toolbar}>
        {children}
        <Group gap={8} ml="auto">
          {/* A bundle's own head is no check on the bundle. */}
          {!isBundle && (
            <TaskButton icon={Download} shortcut="e" loading={exportHead.pending} onPress={exportHead.run}>
              Export the head
            </TaskButton>
          )}
          <TaskButton
            icon={FileCheck}
            shortcut="h"
            disabled={verify.pending}
            onPress={() => setPicking(true)}
          >
            Verify against a head
          </TaskButton>
          <TaskButton
            icon={ShieldCheck}
            shortcut="v"
            variant="filled"
            loading={verify.pending}
            onPress={() => verify.run()}
          >
            Verify
          </TaskButton>
        </Group>
      </search>
      <div className={classes.notices} aria-live="polite">
        <JobBar job={verify} />
        <ProblemNotice problem={verify.problem ?? exportHead.problem} />
        {verdict && <VerdictNotice {...verdict} />}
      </div>
      <Modal opened={isPicking} size={520} title="Verify against a head" onClose={() => setPicking(false)}>
        <Stack gap="sm">
          <Text>
            A head is the number and hash of the log's newest entry. One that was kept away from this computer
            shows whether anything up to that entry has since been cut off or rewritten.
          </Text>
          <FilePicker
            label="Choose an exported head"
            maxBytes={LIMITS.auditHeadBytes}
            onPicked={(file) => verify.run(file)}
          />
        </Stack>
      </Modal>
    </>
  );
}
