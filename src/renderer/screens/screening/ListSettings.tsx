import { Button, Group, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { ListLoad } from "../../../shared/contract/lists.ts";
import type { HeldFile } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { type LoadedList, NOT_SCREENED, staleWarning } from "../../../shared/screening.ts";
import { FactList } from "../../components/FactList.tsx";
import { FilePicker } from "../../components/FilePicker.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Day, Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { releaseFile } from "../../desk/files.ts";
import { useFromNow } from "../../desk/now.ts";
import { useCall } from "../../desk/use-call.ts";
import { useJob } from "../../desk/use-job.ts";
import { useMay } from "../../desk/use-may.ts";

function counted(count: number, one: string, many: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

function List({ list }: { list: LoadedList }): ReactNode {
  const stale = useFromNow((nowMs) => staleWarning(list, nowMs) ?? "");
  const size = `${counted(list.entries, "entry", "entries")}, ${counted(list.coinAddresses, "coin address", "coin addresses")}`;
  return (
    <Stack gap={4} role="group" aria-label={list.title}>
      <Text fw={600}>{list.title}</Text>
      <FactList
        facts={[
          [
            "Published",
            list.isPublishersDate ? (
              <Day key="day" on={list.date} />
            ) : (
              "Not stated, so the day of loading counts"
            ),
          ],
          ["Size", size],
          ["Files", list.files.join(", ") || null],
          [
            "Loaded",
            <span key="loaded">
              <Time at={list.loadedAt} />, by {list.loadedBy}
            </span>,
          ],
        ]}
      />
      {[stale, ...list.warnings].filter(Boolean).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </Stack>
  );
}

function Loader({ savedUrls }: { savedUrls: string[] }): ReactNode {
  const [urls, setUrls] = useState(savedUrls.join("\n"));
  const [loads, setLoads] = useState<ListLoad[]>([]);
  const job = useJob(async (jobId, files: HeldFile[]) => {
    setLoads([]);
    const loading =
      files.length > 0
        ? call("lists.load", { jobId, fileIds: files.map(({ id }) => id) })
        : call("lists.download", { jobId, urls: urls.split(/\s+/).filter(Boolean) });
    setLoads((await loading.finally(() => files.forEach(releaseFile))).loads);
  });
  return (
    <Section
      title="Load a list"
      description="It replaces its earlier edition, and everyone is screened again. If a file is refused, the old list stays."
    >
      <Stack gap="sm">
        <JobBar job={job} />
        <ProblemNotice problem={job.problem} />
        {loads.map(({ loaded, added, changed, removed }) => (
          <Notice key={loaded.list} tone="good" title={`${loaded.title} loaded`}>
            Entries: {added.toLocaleString("en")} new, {changed.toLocaleString("en")} changed,{" "}
            {removed.toLocaleString("en")} removed.
          </Notice>
        ))}
        <FilePicker
          multiple
          label="Choose the list's files"
          hint="OFAC's CSV files together, the UN's XML, or your own table"
          maxBytes={LIMITS.listBytes}
          disabled={job.pending}
          onPicked={(...files) => job.run(files)}
        />
        <Textarea
          label="Or from URLs"
          description="One for each file, a line each. Bureau remembers them, and fetches them only when you ask."
          placeholder="https://"
          rows={3}
          spellCheck={false}
          value={urls}
          onChange={({ currentTarget }) => setUrls(currentTarget.value)}
        />
        <Group>
          <Button variant="default" disabled={job.pending} onClick={() => job.run([])}>
            Download and load
          </Button>
        </Group>
      </Stack>
    </Section>
  );
}

export function ListSettings(): ReactNode {
  const { data, problem, loading, reload } = useCall("lists.show", {}, { refreshOn: ["lists.changed"] });
  const saved = useCall("lists.urls", {}, { enabled: useMay("lists.download") });
  const queue = useCall("screening.open", {}, { refreshOn: ["lists.changed", "screening.changed"] });
  const waiting = data?.lists.length ? (queue.data?.waiting ?? 0) : 0;
  return (
    <Stack gap="xl">
      <Section
        title="Sanctions lists"
        description="Customers, their directors and owners, and the addresses of orders are checked against these, on this computer."
      >
        <Stack gap="md">
          {loading && <Loading />}
          <ProblemNotice problem={problem ?? saved.problem} onRetry={reload} />
          {data?.lists.length === 0 && <Notice tone="warning">{NOT_SCREENED}</Notice>}
          {data?.lists.map((list) => (
            <List key={list.list} list={list} />
          ))}
          {waiting > 0 && (
            <Notice>{counted(waiting, "party is", "parties are")} waiting to be screened.</Notice>
          )}
        </Stack>
      </Section>
      {saved.data && <Loader savedUrls={saved.data.urls} />}
    </Stack>
  );
}
