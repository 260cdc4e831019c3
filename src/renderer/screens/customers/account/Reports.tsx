import { Button, NativeSelect, Table } from "@mantine/core";
import { Check, CircleX, Clock, Download, FileText } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { AccountReport } from "../../../../shared/back-office/reports.ts";
import { SECOND_MS } from "../../../../shared/time.ts";
import { Empty } from "../../../components/Empty.tsx";
import { May } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Panel, PanelProblem } from "../../../components/Panel.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Day, Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { saveFile } from "../../../desk/files.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import { usePages } from "./pages.tsx";
import { type Requested, StatementDialog } from "./StatementDialog.tsx";

const FIRST_PAUSE_MS = 2 * SECOND_MS;
const LONGEST_PAUSE_MS = 60 * SECOND_MS;
const STATES = {
  preparing: { tone: "info", icon: Clock, children: "Being prepared" },
  ready: { tone: "good", icon: Check, children: "Ready" },
  failed: { tone: "danger", icon: CircleX, children: "Failed" },
} as const;

/** Reads again and again while something is awaited, ever more seldom. */
function useFollowing(isAwaited: boolean, reload: () => void): void {
  useEffect(() => {
    if (!isAwaited) return;
    let timer: ReturnType<typeof setTimeout>;
    const wait = (pauseMs: number) => {
      timer = setTimeout(() => {
        reload();
        wait(Math.min(pauseMs * 1.25, LONGEST_PAUSE_MS));
      }, pauseMs);
    };
    wait(FIRST_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [isAwaited, reload]);
}

function answers(report: AccountReport, { id, from, to }: Requested): boolean {
  return id === null ? report.from === from && report.to === to : report.id === id;
}

function ReportRow({
  report,
  isSaving,
  onSave,
}: {
  report: AccountReport;
  isSaving: boolean;
  onSave(): void;
}): ReactNode {
  const { title, from, to, createdAt, state } = report;
  return (
    <Table.Tr h={44}>
      <Table.Td fw={500}>{title}</Table.Td>
      <Table.Td>
        {from && to ? (
          <>
            <Day on={from} /> to <Day on={to} />
          </>
        ) : (
          "Not given"
        )}
      </Table.Td>
      <Table.Td c="dimmed">{createdAt ? <Time at={createdAt} /> : "Not given"}</Table.Td>
      <Table.Td aria-live="polite">
        <Tag {...STATES[state]} />
      </Table.Td>
      <Table.Td ta="right">
        {state === "ready" && (
          <May call="accountReports.fetch">
            <Button
              size="xs"
              variant="default"
              leftSection={<Download size={14} />}
              loading={isSaving}
              onClick={onSave}
            >
              Save
            </Button>
          </May>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

export function Reports({ account }: { account: AtAccount }): ReactNode {
  const [type, setType] = useState("");
  const [isAsking, setIsAsking] = useState(false);
  const [requested, setRequested] = useState<Requested | null>(null);
  const [savingId, setSavingId] = useState<string>();
  const { cursor, pagerTo, rewind } = usePages();
  const types = useCall("accountReports.types", account);
  const loaded = useCall("accountReports.list", { ...account, type: type || undefined, cursor });
  const save = useAction(async (id: string) => {
    setSavingId(id);
    await saveFile((await call("accountReports.fetch", { ...account, id })).file);
  });
  const page = loaded.data?.read?.value;
  const listed = page?.reports ?? [];
  // A provider may list a statement only once it is ready.
  if (requested && listed.some((report) => answers(report, requested))) setRequested(null);
  useFollowing(requested !== null || listed.some(({ state }) => state === "preparing"), loaded.reload);

  function show(chosen: string): void {
    setType(chosen);
    rewind();
  }
  function follow(statement: Requested): void {
    setIsAsking(false);
    setRequested(statement);
    show("");
    loaded.reload();
  }
  const choices = (types.data?.read?.value ?? []).map(({ id, title }) => ({ value: id, label: title }));
  const actions = (
    <>
      <NativeSelect
        size="xs"
        aria-label="Type of report"
        data={[{ value: "", label: "All types" }, ...choices]}
        value={type}
        onChange={({ target }) => show(target.value)}
      />
      {pagerTo(page?.next)}
      <TaskButton
        needs="accountReports.request"
        variant="filled"
        shortcut="a"
        onPress={() => setIsAsking(true)}
      >
        Request a statement
      </TaskButton>
    </>
  );
  return (
    <>
      <Panel title="Reports" loaded={loaded} actions={actions}>
        {({ reports }) => (
          <>
            <PanelProblem
              problem={types.problem ?? types.data?.problem}
              rawReply={types.data?.rawReply}
              onRetry={types.reload}
            />
            <ProblemNotice title="The report was not saved" problem={save.problem} />
            {requested && (
              <Notice>
                The statement from <Day on={requested.from} /> to <Day on={requested.to} /> is being prepared.
                It appears here by itself.
              </Notice>
            )}
            {reports.length === 0 ? (
              <Empty icon={FileText} title="No reports yet">
                Tax reports and the statements that you request are listed here.
              </Empty>
            ) : (
              <Table>
                <Table.Thead>
                  <Table.Tr>
                    {["Report", "Period", "Made", "Status"].map((title) => (
                      <Table.Th key={title}>{title}</Table.Th>
                    ))}
                    <Table.Th ta="right">File</Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {reports.map((report) => (
                    <ReportRow
                      key={report.id}
                      report={report}
                      isSaving={save.pending && savingId === report.id}
                      onSave={() => save.run(report.id)}
                    />
                  ))}
                </Table.Tbody>
              </Table>
            )}
          </>
        )}
      </Panel>
      {isAsking && (
        <StatementDialog account={account} onRequested={follow} onClose={() => setIsAsking(false)} />
      )}
    </>
  );
}
