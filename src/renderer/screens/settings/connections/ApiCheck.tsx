import { Code, Stack, Table, Text } from "@mantine/core";
import { CircleX, Info } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type ApiComparison, describeComparison } from "../../../../shared/connections.ts";
import type { HeldFile } from "../../../../shared/files.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { JobBar } from "../../../components/JobBar.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { call } from "../../../desk/call.ts";
import { releaseFile } from "../../../desk/files.ts";
import { useJob } from "../../../desk/use-job.ts";

function Mismatches({ mismatches }: Pick<ApiComparison, "mismatches">): ReactNode {
  return (
    <Table aria-label="Mismatches" layout="fixed" style={{ overflowWrap: "anywhere" }}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th w={104}>Weight</Table.Th>
          <Table.Th w="38%">Endpoint</Table.Th>
          <Table.Th>Mismatch</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {mismatches.map(({ method, path, matters, message }) => (
          <Table.Tr key={method + path + message}>
            <Table.Td>
              {matters ? (
                <Tag tone="danger" icon={CircleX}>
                  Matters
                </Tag>
              ) : (
                <Tag icon={Info}>Minor</Tag>
              )}
            </Table.Td>
            <Table.Td>
              <Code>{`${method} ${path}`}</Code>
            </Table.Td>
            <Table.Td>{message}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

export function ApiCheck({ name }: { name: string }): ReactNode {
  const [found, setFound] = useState<(ApiComparison & { fileName: string }) | null>(null);
  const job = useJob(async (jobId, file: HeldFile) => {
    setFound(null);
    const comparing = call("connections.compare", { name, fileId: file.id, jobId });
    setFound({ ...(await comparing.finally(() => releaseFile(file))), fileName: file.name });
  });
  return (
    <Section
      title="Compare with the provider's OpenAPI file"
      description="It lists where Bureau's assumptions differ from the provider's description. Nothing is sent."
    >
      <Stack gap="sm">
        <FilePicker
          label="Choose an OpenAPI file"
          hint="JSON or YAML"
          accept=".json,.yaml,.yml"
          maxBytes={LIMITS.openApiBytes}
          disabled={job.pending}
          onPicked={(file) => job.run(file)}
        />
        <JobBar job={job} />
        <ProblemNotice problem={job.problem} />
        {found && (
          <Notice tone={found.ok ? "good" : "danger"} title={found.fileName}>
            {describeComparison(found).map((sentence) => (
              <Text key={sentence} inherit>
                {sentence}
              </Text>
            ))}
          </Notice>
        )}
        {found && found.mismatches.length > 0 && <Mismatches mismatches={found.mismatches} />}
      </Stack>
    </Section>
  );
}
