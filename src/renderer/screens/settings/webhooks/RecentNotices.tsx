import { Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { type DeskNotice, NOTICE_KINDS } from "../../../../shared/notices.ts";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";

const ROWS = 25;

function remarks({ connection, customer, details, onlyByWebhook, done }: DeskNotice): string {
  return [
    connection,
    customer?.name,
    ...details.map(({ label, value }) => `${label} ${value}`),
    onlyByWebhook && "Only by webhook, not read back",
    done && `Closed by ${done.by}: ${done.note}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** With those that only inform, and those that are done, which the board leaves out. */
export function RecentNotices(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "notices.list",
    { limit: ROWS },
    { refreshOn: ["notices.changed"] },
  );
  return (
    <Section title="Last notices" description="From feeds and webhooks, newest first.">
      {loading && <Loading />}
      <ProblemNotice problem={problem} onRetry={reload} />
      {data?.notices.length === 0 && <Text c="dimmed">None yet.</Text>}
      <Table>
        <Table.Tbody>
          {data?.notices.map((notice) => (
            <Table.Tr key={notice.id}>
              <Table.Td>
                <Time at={notice.at} />
              </Table.Td>
              <Table.Td>
                <Tag tone={notice.needsPerson ? "danger" : "neutral"}>{NOTICE_KINDS[notice.kind].label}</Tag>
              </Table.Td>
              <Table.Td style={{ overflowWrap: "anywhere" }}>
                {notice.message}
                <Text c="dimmed">{remarks(notice)}</Text>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
