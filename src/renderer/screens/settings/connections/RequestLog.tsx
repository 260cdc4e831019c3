import { Button, Code, Switch, Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { RequestRecord } from "../../../../shared/connections.ts";
import { FactList } from "../../../components/FactList.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import classes from "./Connections.module.css";
import { HEALTH_REFRESH_MS } from "./Health.tsx";

const FIRST_ROWS = 15;

function Exchange({ record }: { record: RequestRecord }): ReactNode {
  const { at, operation, httpStatus, durationMs, problem, request, reply } = record;
  const wireText = (text: string) => (text ? <Code className={classes.wire}>{text}</Code> : "Empty");
  return (
    <details className={classes.request}>
      <summary>
        <Time at={at} seconds />
        <Text span fw={500} truncate>
          {operation}
        </Text>
        <Tag tone={problem ? "danger" : "neutral"}>{httpStatus ?? "No reply"}</Tag>
        <Text span truncate c="red">
          {problem?.message}
        </Text>
        <Text span ta="right" c="dimmed">
          {Math.round(durationMs)} ms
        </Text>
      </summary>
      <FactList
        labelWidth={70}
        facts={[
          ["Problem", problem?.message],
          ["Request", wireText(request)],
          ["Reply", wireText(reply)],
        ]}
      />
    </details>
  );
}

export function RequestLog({ name }: { name: string }): ReactNode {
  const [onlyErrors, setOnlyErrors] = useState(false);
  const [whole, setWhole] = useState(false);
  const log = useCall("connections.requests", { name });
  // New rows would push away the one that is being read.
  useInterval(() => document.querySelector(`.${classes.request}[open]`) ?? log.reload(), HEALTH_REFRESH_MS, {
    autoInvoke: true,
  });
  const requests = log.data?.requests ?? [];
  const rows = requests
    .map((record, place) => ({
      record,
      key: `${record.at} ${requests.findLastIndex(({ at }) => at === record.at) - place}`,
    }))
    .filter(({ record }) => !onlyErrors || record.problem);
  return (
    <Section
      title="Request log"
      description="Newest first, with secrets removed."
      actions={
        <Switch
          size="xs"
          label="Only errors"
          checked={onlyErrors}
          onChange={({ currentTarget }) => setOnlyErrors(currentTarget.checked)}
        />
      }
    >
      {log.loading && <Loading />}
      <ProblemNotice problem={log.problem} onRetry={log.reload} />
      {log.data && rows.length === 0 && <Text c="dimmed">No {onlyErrors ? "errors" : "requests yet"}.</Text>}
      {(whole ? rows : rows.slice(0, FIRST_ROWS)).map(({ record, key }) => (
        <Exchange key={key} record={record} />
      ))}
      {!whole && rows.length > FIRST_ROWS && (
        <Button size="xs" variant="default" mt="sm" onClick={() => setWhole(true)}>
          Show all {rows.length}
        </Button>
      )}
    </Section>
  );
}
