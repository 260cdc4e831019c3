import { Button, Group, Select, Stack } from "@mantine/core";
import { Plug, Scale } from "lucide-react";
import type { ReactNode } from "react";
import { DayInput } from "../../components/DayInput.tsx";
import { Empty } from "../../components/Empty.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Loading } from "../../components/Loading.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useCall } from "../../desk/use-call.ts";
import { useJob } from "../../desk/use-job.ts";
import { Findings } from "./Findings.tsx";
import { showFound, useReconciliation } from "./store.ts";

const DAYS = [
  ["since", "First day (UTC)", "YYYY-MM-DD"],
  ["until", "Last day (UTC)", "Today"],
] as const;

function Comparing({ connections }: { connections: string[] }): ReactNode {
  const state = useReconciliation();
  const connection = connections.find((name) => name === state.connection) ?? connections[0] ?? "";
  const job = useJob(async (jobId) => {
    showFound(null);
    showFound(
      await call("reconciliation.run", {
        jobId,
        connection,
        since: state.since.trim(),
        until: state.until.trim(),
      }),
    );
  });
  return (
    <>
      <form
        aria-label="Connection and period"
        onSubmit={(event) => {
          event.preventDefault();
          void job.run();
        }}
      >
        <Stack gap="sm">
          <Group gap="xs" align="flex-start">
            <Select
              label="Connection"
              allowDeselect={false}
              data={connections}
              value={connection}
              onChange={(name) => useReconciliation.setState({ connection: name })}
            />
            {DAYS.map(([name, label, placeholder]) => (
              <DayInput
                key={name}
                autoFocus={name === "since" && state.found === null}
                label={label}
                placeholder={placeholder}
                w={150}
                value={state[name]}
                error={job.errorAt(name)}
                onChange={({ currentTarget }) => useReconciliation.setState({ [name]: currentTarget.value })}
              />
            ))}
            <Button type="submit" mt={20} loading={job.pending}>
              Compare
            </Button>
          </Group>
          <JobBar job={job} />
          <ProblemNotice problem={job.problemOutside("since", "until")} />
        </Stack>
      </form>
      {state.found ? (
        <Findings found={state.found} />
      ) : (
        !job.pending && (
          <Empty icon={Scale} title="Compare a provider's orders with Bureau's">
            You will see what is missing on either side, and what differs. Comparing changes nothing.
          </Empty>
        )
      )}
    </>
  );
}

export default function Reconciliation(): ReactNode {
  const listed = useCall("reconciliation.connections", {}, { refreshOn: ["connections.changed"] });
  const connections = listed.data?.connections;
  return (
    <Page title="Reconcile" parent={{ title: "History", route: "/history" }}>
      <ProblemNotice problem={listed.problem} onRetry={listed.reload} />
      {listed.loading && <Loading label="Loading the connections" />}
      {connections?.length === 0 ? (
        <Empty icon={Plug} title="No connection can list its orders">
          Only a provider that lists what it holds can be reconciled.
        </Empty>
      ) : (
        connections && <Comparing connections={connections} />
      )}
    </Page>
  );
}
