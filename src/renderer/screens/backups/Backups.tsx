import { Button, NumberInput, Stack, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { KeptBackup } from "../../../shared/contract/backups.ts";
import { describeBytes } from "../../../shared/files.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { Age, Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useCall } from "../../desk/use-call.ts";
import { useJob } from "../../desk/use-job.ts";
import { SettingsForm, useDraft } from "../settings/SettingsForm.tsx";

function SaveBackup(): ReactNode {
  const [warnings, setWarnings] = useState<string[] | null>(null);
  const saving = useJob(async (jobId) => {
    setWarnings(null);
    const made = await call("backups.create", { jobId });
    if (await saveFile(made.file)) setWarnings(made.warnings);
  });
  return (
    <Section
      title="Backup"
      description="One encrypted file with every order, dossier, document and provider key."
      actions={
        <TaskButton variant="filled" shortcut="b" loading={saving.pending} onPress={saving.run}>
          Save a backup
        </TaskButton>
      }
    >
      <Stack gap="xs" aria-live="polite">
        <Text>
          To restore it, start Bureau where it has no workspace yet, choose <b>Restore a backup</b>, and enter
          this workspace's passphrase.
        </Text>
        <JobBar job={saving} />
        <ProblemNotice problem={saving.problem} />
        {warnings && (
          <Notice tone={warnings.length > 0 ? "warning" : "good"} title="The backup is made">
            {warnings.join(" ") || "Keep it away from this computer."}
          </Notice>
        )}
      </Stack>
    </Section>
  );
}

function NumberKept({ saved }: { saved: number }): ReactNode {
  const draft = useDraft<{ backupsKept: number | string }>({ backupsKept: saved }, ({ backupsKept }) =>
    call("settings.change", { backupsKept: Number(backupsKept) }),
  );
  return (
    <SettingsForm draft={draft} fields={["backupsKept"]}>
      <NumberInput
        label="Number kept"
        description="Older ones go after the next backup."
        styles={{ wrapper: { width: 110 } }}
        hideControls
        allowDecimal={false}
        value={draft.values.backupsKept}
        error={draft.saving.errorAt("backupsKept")}
        onChange={(backupsKept) => draft.edit({ backupsKept })}
      />
    </SettingsForm>
  );
}

function BackupList({ backups }: { backups: KeptBackup[] }): ReactNode {
  if (backups.length === 0)
    return <Text c="dimmed">None yet. The first is made soon after the console starts.</Text>;
  return (
    <Table aria-label="Daily backups">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Made</Table.Th>
          <Table.Th>Age</Table.Th>
          <Table.Th ta="right">Size</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {backups.map(({ path, madeAt, bytes }) => (
          <Table.Tr key={path} title={path}>
            <Table.Td>
              <Time at={madeAt} />
            </Table.Td>
            <Table.Td>
              <Age since={madeAt} />
            </Table.Td>
            <Table.Td ta="right">{describeBytes(bytes)}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function DailyBackups(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "backups.status",
    {},
    { refreshOn: ["backups.changed"] },
  );
  const settings = useCall("settings.get", {});
  const keeping = useJob((jobId) => call("backups.keep", { jobId }));
  return (
    <Section
      title="Daily backups"
      description="Made and checked while the console runs. They lie beside the workspace, so copy their folder elsewhere too."
      actions={
        <Button size="xs" variant="default" loading={keeping.pending} onClick={() => keeping.run()}>
          Make one now
        </Button>
      }
    >
      <Stack>
        <JobBar job={keeping} />
        {loading && <Loading />}
        <ProblemNotice problem={problem ?? settings.problem} onRetry={problem ? reload : settings.reload} />
        {data?.failure ? (
          <Notice tone="danger" title="The last backup failed">
            <Time at={data.failure.at} />: {data.failure.problem.message} No older backup was removed.
          </Notice>
        ) : (
          <ProblemNotice problem={keeping.problem} />
        )}
        {data && (
          <FactList facts={[["Folder", <Address key="folder" value={data.folder} label="folder" />]]} />
        )}
        {data && <BackupList backups={data.backups} />}
        {settings.data && <NumberKept saved={settings.data.backupsKept} />}
      </Stack>
    </Section>
  );
}

export function Backups(): ReactNode {
  return (
    <>
      <SaveBackup />
      <DailyBackups />
    </>
  );
}
