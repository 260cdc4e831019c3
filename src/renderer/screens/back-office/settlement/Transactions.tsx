import { Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { OfOrder } from "../../../../shared/back-office/records.ts";
import type { SettlementRecord } from "../../../../shared/back-office/settlement.ts";
import { Address } from "../../../components/Address.tsx";
import { DayFilter } from "../../../components/DayInput.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { daysAgo } from "../days.ts";
import { afterSettling } from "../outdating.ts";
import { AMOUNT, type Column, NOT_GIVEN, NoRows, ORDER, RecordTable, STATUS, WHEN } from "../RecordTable.tsx";

const USUAL_DAYS = 30;

const COLUMNS: Column<OfOrder<SettlementRecord>>[] = [
  WHEN,
  { title: "Kind", cell: ({ type }) => type ?? NOT_GIVEN },
  AMOUNT,
  {
    title: "Payment reference",
    cell: ({ reference }) => (reference ? <Address value={reference} label="reference" /> : NOT_GIVEN),
  },
  STATUS,
  ORDER,
];

export function Transactions({ connection }: { connection: string }): ReactNode {
  const [firstDay, setFirstDay] = useState(daysAgo(USUAL_DAYS));
  const [lastDay, setLastDay] = useState(daysAgo(0));
  const loaded = useCall(
    "settlement.transactions",
    { connection, firstDay, lastDay },
    { refreshOn: afterSettling },
  );
  const period = (
    <>
      <DayFilter aria-label="First day (UTC)" day={firstDay} onChange={setFirstDay} />
      <Text c="dimmed">to</Text>
      <DayFilter aria-label="Last day (UTC)" day={lastDay} onChange={setLastDay} />
    </>
  );
  return (
    <Panel
      title="Settlement transactions"
      loaded={loaded}
      actions={period}
      empty={<NoRows>Nothing was settled in these days.</NoRows>}
    >
      {(rows) => <RecordTable label="Settlement transactions" rows={rows} columns={COLUMNS} />}
    </Panel>
  );
}
