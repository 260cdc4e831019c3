import { Button, Group, Select, Stack, Table, Text, VisuallyHidden } from "@mantine/core";
import { CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { STATUS_LABELS } from "../../../shared/orders.ts";
import {
  currenciesOf,
  type Discrepancy,
  filterDiscrepancies,
  type Reconciliation,
  toTakeOver,
} from "../../../shared/reconciliation.ts";
import { Empty } from "../../components/Empty.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Day } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useJob } from "../../desk/use-job.ts";
import { useRowKeys } from "../../desk/use-row-keys.ts";
import { DiscrepancyRow, REMEDIES } from "./DiscrepancyRow.tsx";
import { noteTakenOver, useReconciliation } from "./store.ts";

const ROWS_AT_A_TIME = 50;
const NAMES_SHOWN = 10;
const CHOICE = { size: "xs", w: 160, clearable: true, comboboxProps: { keepMounted: false } } as const;

/** An outage fails every customer alike, so they are told of by cause. */
function NotCompared({ notCompared }: Pick<Reconciliation, "notCompared">): ReactNode {
  if (notCompared.length === 0) return null;
  return (
    <Notice tone="warning" title={`${notCompared.length} could not be compared, so nothing is known of them`}>
      {[...Map.groupBy(notCompared, ({ problem }) => problem.message)].map(([message, group]) => (
        <div key={message}>
          {group
            .slice(0, NAMES_SHOWN)
            .map(({ subject }) => subject)
            .join(", ")}
          {group.length > NAMES_SHOWN && ` and ${group.length - NAMES_SHOWN} more`}: {message}
        </div>
      ))}
    </Notice>
  );
}

function Discrepancies({ found: { connection, discrepancies } }: { found: Reconciliation }): ReactNode {
  const { status, currency, takenOver } = useReconciliation();
  const [mostRows, setMostRows] = useState(ROWS_AT_A_TIME);
  const job = useJob(async (jobId, chosen: Discrepancy[]) => {
    const { results } = await call("reconciliation.takeOver", {
      jobId,
      connection,
      orders: toTakeOver(chosen),
    });
    noteTakenOver(results);
  });
  useRowKeys();
  const shown = filterDiscrepancies(discrepancies, { status, currency });
  const open = shown.filter(({ providerOrderId }) => takenOver.get(providerOrderId)?.problem !== null);
  const statuses = new Set(discrepancies.flatMap((each) => each.status ?? []));
  return (
    <>
      <Group gap="xs">
        <Select
          {...CHOICE}
          aria-label="Status"
          placeholder="Any status"
          data={[...statuses].map((value) => ({ value, label: STATUS_LABELS[value] }))}
          value={status}
          onChange={(chosen) => useReconciliation.setState({ status: chosen })}
        />
        <Select
          {...CHOICE}
          aria-label="Currency"
          placeholder="Any currency"
          mr="auto"
          data={[...new Set(discrepancies.flatMap(currenciesOf))].sort()}
          value={currency}
          onChange={(chosen) => useReconciliation.setState({ currency: chosen })}
        />
        {Object.entries(REMEDIES).map(([remedy, { verb }]) => {
          const chosen = open.filter((each) => each.remedy === remedy);
          return (
            chosen.length > 1 && (
              <Button
                key={remedy}
                size="xs"
                variant="default"
                disabled={job.pending}
                onClick={() => job.run(chosen)}
              >
                {verb} all {chosen.length}
              </Button>
            )
          );
        })}
      </Group>
      <JobBar job={job} />
      <ProblemNotice problem={job.problem} />
      <Table aria-label="Discrepancies" verticalSpacing={8}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th pl={0}>Finding</Table.Th>
            <Table.Th>Order</Table.Th>
            <Table.Th>Status</Table.Th>
            <Table.Th ta="right">Send</Table.Th>
            <Table.Th ta="right">Receive</Table.Th>
            <Table.Th>
              <VisuallyHidden>Remedy</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {shown.slice(0, mostRows).map((discrepancy) => (
            <DiscrepancyRow
              key={discrepancy.providerOrderId ?? discrepancy.orderId}
              discrepancy={discrepancy}
              result={takenOver.get(discrepancy.providerOrderId)}
              busy={job.pending}
              onRemedy={() => job.run([discrepancy])}
            />
          ))}
        </Table.Tbody>
      </Table>
      {shown.length === 0 && <Text c="dimmed">No discrepancy matches both filters.</Text>}
      {shown.length > mostRows && (
        <Button variant="default" onClick={() => setMostRows(mostRows + ROWS_AT_A_TIME)}>
          Show more of the {shown.length}
        </Button>
      )}
    </>
  );
}

export function Findings({ found }: { found: Reconciliation }): ReactNode {
  const { connection, since, until, agreeing, discrepancies, notCompared } = found;
  return (
    <Section
      title={connection}
      description={
        <>
          <Day on={since} /> to <Day on={until} />, in UTC
        </>
      }
      actions={
        <Text c="dimmed" role="status">
          {agreeing} in agreement, {discrepancies.length} not
        </Text>
      }
    >
      <Stack gap="sm">
        <NotCompared notCompared={notCompared} />
        {discrepancies.length > 0 ? (
          <Discrepancies found={found} />
        ) : (
          notCompared.length === 0 && <Empty icon={CircleCheck} title={`Bureau and ${connection} agree`} />
        )}
      </Stack>
    </Section>
  );
}
