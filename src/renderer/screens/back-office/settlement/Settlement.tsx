import { Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { DeskNotice } from "../../../../shared/notices.ts";
import { Figure } from "../../../components/Figure.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useRowKeys } from "../../../desk/use-row-keys.ts";
import { afterSettling } from "../outdating.ts";
import { NoRows } from "../RecordTable.tsx";
import type { DeskTabProps } from "../tabs.ts";
import { DepositDialog } from "./DepositDialog.tsx";
import { FiatStockDialog } from "./FiatStockDialog.tsx";
import { Transactions } from "./Transactions.tsx";

const FOLLOWING = { refreshOn: afterSettling };

type Task = { to: "deposit"; request: DeskNotice | null } | { to: "update" };

export default function Settlement({ connection }: DeskTabProps): ReactNode {
  const [task, setTask] = useState<Task | null>(null);
  const balances = useCall("settlement.balances", { connection }, FOLLOWING);
  const requests = useCall("notices.list", { connection, kinds: ["top_up"], needsPerson: true }, FOLLOWING);
  useRowKeys();
  const dialog = { connection, onClose: () => setTask(null) };
  const actions = (
    <>
      <TaskButton needs="orders.place" shortcut="f" onPress={() => setTask({ to: "update" })}>
        Update the fiat stock
      </TaskButton>
      <TaskButton needs="orders.place" shortcut="d" onPress={() => setTask({ to: "deposit", request: null })}>
        Announce a deposit
      </TaskButton>
    </>
  );
  return (
    <Stack gap={24} maw={1280}>
      <ProblemNotice
        title="Requests to top up could not be loaded"
        problem={requests.problem}
        onRetry={requests.reload}
      />
      {requests.data?.notices.map((request, index) => (
        <Notice
          key={request.id}
          tone="warning"
          title={request.message}
          actions={
            <TaskButton
              needs="orders.place"
              shortcut={index === 0 ? "t" : undefined}
              onPress={() => setTask({ to: "deposit", request })}
            >
              Top up
            </TaskButton>
          }
        >
          Asked <Age since={request.at} />. Announce the deposit, and then make the bank transfer.
          {request.onlyByWebhook && ` This came only by webhook, and was not read back from ${connection}.`}
        </Notice>
      ))}
      <Panel
        title="Balances"
        description="The desk's money, from which its customers buy."
        loaded={balances}
        actions={actions}
        empty={<NoRows>No currency is set up for the desk.</NoRows>}
      >
        {(rows) => (
          <Group gap={48}>
            {rows.map(({ currency, amount }) => (
              <div key={currency}>
                <Text c="dimmed">{currency}</Text>
                <Text fz={20}>
                  <Figure value={amount} decimals={2} />
                </Text>
              </div>
            ))}
          </Group>
        )}
      </Panel>
      <Transactions connection={connection} />
      {task?.to === "deposit" && <DepositDialog {...dialog} request={task.request} />}
      {task?.to === "update" && <FiatStockDialog {...dialog} />}
    </Stack>
  );
}
