import { Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { assetFacts } from "../../../../shared/assets.ts";
import {
  ACTIVITY_CATEGORIES,
  type Activity,
  type ActivityCategory,
  type ActivityFact,
  activityCategorySchema,
} from "../../../../shared/back-office/activity.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { Empty } from "../../../components/Empty.tsx";
import { type Fact, FactList } from "../../../components/FactList.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { Time } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import type { AccountTabProps } from "../../back-office/account-tab.tsx";
import { ActivityTable, Movements, OrderLink } from "./ActivityTable.tsx";
import { usePages } from "./pages.tsx";
import { afterOrdersOf } from "./reading.ts";

const CATEGORIES = [
  { value: "", label: "Everything" },
  ...Object.entries(ACTIVITY_CATEGORIES).map(([value, label]) => ({ value, label })),
];

function toFact(fact: ActivityFact): Fact {
  if ("text" in fact) return [fact.label, fact.text];
  const { label, amount, asset } = fact;
  const isCurrency = asset !== null && assetFacts(asset).kind === "fiat";
  return [label, <Figure key={label} value={amount} asset={asset} decimals={isCurrency ? 2 : 0} />];
}

function EntryDetails({ account, entry }: { account: AtAccount; entry: Activity }): ReactNode {
  const { id, kind, at, status, movements, cash, orderId } = entry;
  const loaded = useCall("activity.details", { ...account, kind, id });
  return (
    <Stack gap="md">
      <FactList
        facts={[
          ["When", at && <Time key="at" at={at} seconds />],
          ["Status", status],
          ["Assets", movements.length > 0 && <Movements key="assets" movements={movements} />],
          cash ? toFact({ label: "Money", ...cash }) : ["Money", null],
          ["Order", orderId && <OrderLink key="order" id={orderId} />],
          ["Reference", id],
        ]}
      />
      <Panel
        title="Details"
        loaded={loaded}
        empty={<Text c="dimmed">{account.connection} tells no more about it.</Text>}
      >
        {(facts) => <FactList facts={facts.map(toFact)} />}
      </Panel>
    </Stack>
  );
}

export default function ActivityTab({ account }: AccountTabProps): ReactNode {
  const [category, setCategory] = useState<ActivityCategory>();
  const [opened, setOpened] = useState<Activity | null>(null);
  const { cursor, pagerTo, rewind } = usePages();
  const loaded = useCall("activity.list", { ...account, category, cursor }, afterOrdersOf(account));
  const actions = (
    <>
      <NativeSelect
        size="xs"
        aria-label="Kind of activity"
        data={CATEGORIES}
        value={category ?? ""}
        onChange={({ target }) => {
          setCategory(activityCategorySchema.safeParse(target.value).data);
          rewind();
        }}
      />
      {pagerTo(loaded.data?.read?.value.next)}
    </>
  );
  return (
    <>
      <Panel title="Activity" loaded={loaded} actions={actions}>
        {({ entries }) =>
          entries.length > 0 ? (
            <ActivityTable entries={entries} onOpen={setOpened} />
          ) : (
            <Empty title={category ? "Nothing of this kind" : "No activity yet"}>
              Trades, swaps, transfers, corporate actions, rewards and fees at {account.connection} are listed
              here.
            </Empty>
          )
        }
      </Panel>
      <Modal opened={opened !== null} size={560} title={opened?.title} onClose={() => setOpened(null)}>
        {opened && <EntryDetails account={account} entry={opened} />}
      </Modal>
    </>
  );
}
