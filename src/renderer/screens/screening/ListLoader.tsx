import { Button, Group, Stack, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { ListLoad } from "../../../shared/contract/lists.ts";
import type { HeldFile } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { FilePicker } from "../../components/FilePicker.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { releaseFile } from "../../desk/files.ts";
import { chooseFiles } from "../../desk/focus.ts";
import { useJob } from "../../desk/use-job.ts";
import { useKeys } from "../../desk/use-keys.ts";

export function ListLoader({ savedUrls }: { savedUrls: string[] }): ReactNode {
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
  useKeys({ a: { does: "Load a list from files", run: chooseFiles } });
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
          <Button variant="default" disabled={job.pending || urls.trim() === ""} onClick={() => job.run([])}>
            Download and load
          </Button>
        </Group>
      </Stack>
    </Section>
  );
}
