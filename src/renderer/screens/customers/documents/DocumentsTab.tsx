import { Anchor, Group, Table, Text, VisuallyHidden } from "@mantine/core";
import { Download, Files, Pencil, Trash2, TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DOCUMENT_KINDS, type PartyDocument } from "../../../../shared/customers/documents.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";
import { describeBytes, type HeldFile } from "../../../../shared/files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { Empty } from "../../../components/Empty.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { May } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Day } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { releaseFile, saveFile } from "../../../desk/files.ts";
import { chooseFiles } from "../../../desk/focus.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { useMay } from "../../../desk/use-may.ts";
import { useRowKeys } from "../../../desk/use-row-keys.ts";
import { PartyLink } from "../PartyLink.tsx";
import { RowButton } from "../RowButton.tsx";
import type { TabProps } from "../tabs.ts";
import { AddDialog, ChangeDialog, RemoveDialog } from "./DocumentDialogs.tsx";
import { Preview } from "./Preview.tsx";

const DIALOGS = { preview: Preview, change: ChangeDialog, remove: RemoveDialog };
type Task = keyof typeof DIALOGS;

interface RowProps {
  document: PartyDocument;
  /** Left out where all documents are of one party. */
  owner: PartySummary | undefined;
  onTask(task: Task): void;
  onSave(): void;
}

function Row({ document, owner, onTask, onSave }: RowProps): ReactNode {
  const { kind, fileName, sizeBytes, expiresOn, sha256 } = document;
  const hasExpired = expiresOn !== null && expiresOn < new Date().toISOString().slice(0, 10);
  return (
    <Table.Tr>
      <Table.Td>
        <Anchor component="button" fw={500} ta="left" data-stop onClick={() => onTask("preview")}>
          {DOCUMENT_KINDS[kind]}
        </Anchor>
        <Text size="xs" c="dimmed" truncate title={fileName}>
          {fileName} · {describeBytes(sizeBytes)}
        </Text>
      </Table.Td>
      {owner && (
        <Table.Td>
          <PartyLink party={owner} />
        </Table.Td>
      )}
      <Table.Td>
        {expiresOn && <Day on={expiresOn} />}
        {hasExpired && (
          <div>
            <Tag tone="danger" icon={TriangleAlert}>
              Expired
            </Tag>
          </div>
        )}
      </Table.Td>
      <Table.Td ff="monospace" fz="xs" c="dimmed" visibleFrom="sm" title={sha256}>
        {sha256.slice(0, 10)}…
      </Table.Td>
      <Table.Td>
        <Group gap={2} wrap="nowrap" justify="flex-end">
          <RowButton label={`Save ${fileName}`} icon={Download} onClick={onSave} />
          <May call="documents.change">
            <RowButton label={`Change ${fileName}`} icon={Pencil} onClick={() => onTask("change")} />
            <RowButton label={`Remove ${fileName}`} icon={Trash2} onClick={() => onTask("remove")} />
          </May>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}

/** A customer's page has the documents of its directors and owners too. */
export default function DocumentsTab({ party, links, place }: TabProps): ReactNode {
  const { id, isCustomer } = party;
  const dossier = useCall("customers.get", { id }, { enabled: isCustomer, refreshOn: ["customers.changed"] });
  const [picked, setPicked] = useState<HeldFile[]>([]);
  const [opened, setOpened] = useState<{ task: Task; document: PartyDocument } | null>(null);
  const save = useAction(async (document: PartyDocument) =>
    saveFile(await call("documents.open", { id: document.id })),
  );
  useRowKeys();
  useKeys(useMay("documents.add") ? { a: { does: "Add documents", run: chooseFiles } } : {});
  if (dossier.loading) return <Loading label="Loading documents" />;

  const documents = dossier.data?.documents ?? links.documents;
  const parties = [party, ...(dossier.data?.related ?? [])];
  const isShared = parties.length > 1;
  const meant = parties.find((each) => each.id === place) ?? party;
  const [adding, ...waiting] = picked;
  const Dialog = opened && DIALOGS[opened.task];
  return (
    <>
      <ProblemNotice
        title="The documents could not be loaded"
        problem={dossier.problem}
        onRetry={dossier.reload}
      />
      <Section title="Documents" description="Kept encrypted in the workspace.">
        <May call="documents.add">
          <FilePicker
            multiple
            label="Choose documents"
            hint={`PDF, JPEG, PNG, HEIC or video, up to ${LIMITS.documentBytes / 1e6} MB each`}
            maxBytes={LIMITS.documentBytes}
            onPicked={(...files) => setPicked(files)}
          />
        </May>
      </Section>
      {meant !== party && <Notice>What you add now is filed under {meant.name}.</Notice>}
      <ProblemNotice problem={save.problem} />
      {documents.length === 0 ? (
        dossier.problem === null && (
          <Empty icon={Files} title="No documents yet">
            The Providers tab says which documents each provider needs.
          </Empty>
        )
      ) : (
        <Table layout="fixed">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Document</Table.Th>
              {isShared && <Table.Th w="24%">Of</Table.Th>}
              <Table.Th w={110}>Valid until</Table.Th>
              <Table.Th w={110} visibleFrom="sm">
                SHA-256
              </Table.Th>
              <Table.Th w={108}>
                <VisuallyHidden>Actions</VisuallyHidden>
              </Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {documents.map((document) => (
              <Row
                key={document.id}
                document={document}
                owner={isShared ? parties.find((each) => each.id === document.partyId) : undefined}
                onTask={(task) => setOpened({ task, document })}
                onSave={() => save.run(document)}
              />
            ))}
          </Table.Tbody>
        </Table>
      )}
      {adding && (
        <AddDialog
          key={adding.id}
          file={adding}
          parties={parties}
          meantId={meant.id}
          onClose={() => {
            releaseFile(adding);
            setPicked(waiting);
          }}
        />
      )}
      {Dialog && <Dialog document={opened.document} onClose={() => setOpened(null)} />}
    </>
  );
}
