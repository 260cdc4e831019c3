import { Button, List, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";

function DiagnosticsFile(): ReactNode {
  const [isSaved, setSaved] = useState(false);
  const saving = useAction(async () => {
    setSaved(false);
    setSaved(await saveFile((await call("diagnostics.create", {})).file));
  });
  return (
    <Section title="Diagnostics file" description="For whoever helps you when something goes wrong.">
      <Stack gap="sm" align="flex-start">
        <List size="sm" spacing={4}>
          <List.Item>It holds versions, counts, error codes, and the last lines of the logs.</List.Item>
          <List.Item>It holds no key, name, address, amount, order id or folder.</List.Item>
        </List>
        <Button variant="default" loading={saving.pending} onClick={saving.run}>
          Save diagnostics
        </Button>
        <div role="status">
          <ProblemNotice problem={saving.problem} />
          {isSaved && (
            <Notice tone="good" title="The file is saved">
              Bureau sends it nowhere. It is plain text, so you can read it before you pass it on.
            </Notice>
          )}
        </div>
      </Stack>
    </Section>
  );
}

function Logs(): ReactNode {
  const { data, problem, loading, reload } = useCall("diagnostics.logFolder", {});
  return (
    <Section
      title="Logs"
      description="Starts, stops, failures and requests to providers, without their content. The oldest lines make room."
    >
      {loading && <Loading />}
      <ProblemNotice problem={problem} onRetry={reload} />
      {data && <FactList facts={[["Folder", <Address key="folder" value={data.folder} label="folder" />]]} />}
    </Section>
  );
}

export function Diagnostics(): ReactNode {
  return (
    <>
      <DiagnosticsFile />
      <Logs />
    </>
  );
}
