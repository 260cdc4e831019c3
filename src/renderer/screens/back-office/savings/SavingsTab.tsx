import { Group, SegmentedControl, Text } from "@mantine/core";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { OfOrder } from "../../../../shared/back-office/records.ts";
import type { SavingsPlan } from "../../../../shared/back-office/savings.ts";
import { AssetLabel } from "../../../components/AssetLabel.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import type { AccountTabProps } from "../account-tab.tsx";
import { afterOrders } from "../outdating.ts";
import {
  AMOUNT,
  type Column,
  NOT_GIVEN,
  NoRows,
  ORDER,
  RecordTable,
  RowButton,
  STATUS,
} from "../RecordTable.tsx";
import { NewPlanDialog } from "./NewPlanDialog.tsx";
import { Pending } from "./Pending.tsx";

type Plan = OfOrder<SavingsPlan>;

const STATES = [
  { value: "all", label: "All" },
  { value: "active", label: "Active" },
  { value: "cancelled", label: "Cancelled" },
] as const;

const TERMS: Column<Plan>[] = [
  { title: "Buys", cell: ({ buys }) => (buys ? <AssetLabel asset={buys} /> : NOT_GIVEN) },
  { ...AMOUNT, title: "Each time" },
  { title: "Schedule", cell: ({ schedule }) => schedule ?? NOT_GIVEN },
  {
    title: "Next purchase",
    cell: ({ nextAt, status }) => (nextAt ? <Time at={nextAt} /> : status !== "cancelled" && NOT_GIVEN),
  },
];

function matching(plans: Plan[], text: string): Plan[] {
  const words = text.toLowerCase().match(/\S+/g) ?? [];
  return plans.filter(({ id, orderId, buys, amount, asset, schedule }) => {
    const told = [orderId, buys, amount, asset, schedule].join(" ").toLowerCase();
    return words.every((word) => word === id || told.includes(word));
  });
}

function CancelDialog({
  account,
  plan,
  onClose,
}: {
  account: AtAccount;
  plan: Plan;
  onClose(): void;
}): ReactNode {
  const cancelling = useAction(async () => {
    const { id } = await call("orders.track", { ...account, kind: "savings_plan", providerOrderId: plan.id });
    await call("orders.act", { id, action: "cancel" });
    onClose();
  });
  return (
    <FormDialog
      title="Cancel this savings plan?"
      confirm="Cancel the plan"
      dismiss="Keep it"
      danger
      pending={cancelling.pending}
      problem={cancelling.problem}
      onSubmit={cancelling.run}
      onClose={onClose}
    >
      <FactList facts={TERMS.map(({ title, cell }) => [title, cell(plan)])} />
      <Text>It will buy nothing more, and cannot be restarted. What it has bought stays in the account.</Text>
    </FormDialog>
  );
}

export default function SavingsTab({ account }: AccountTabProps): ReactNode {
  const [state, setState] = useState<(typeof STATES)[number]["value"]>("all");
  const [search, setSearch] = useState("");
  const [isCreating, setIsCreating] = useState(false);
  const [cancelling, setCancelling] = useState<Plan | null>(null);
  const loaded = useCall(
    "savings.plans",
    { ...account, only: state === "all" ? undefined : state },
    { keepPrevious: true, refreshOn: afterOrders(account.customerId, "savings_plan") },
  );
  const cancel: Column<Plan> = {
    title: "Actions",
    holds: "buttons",
    cell: (plan) =>
      plan.status !== "cancelled" && (
        <RowButton needs="orders.act" label="Cancel" onPress={() => setCancelling(plan)} />
      ),
  };
  const create = (
    <TaskButton
      needs="orders.place"
      variant="filled"
      shortcut="a"
      icon={Plus}
      onPress={() => setIsCreating(true)}
    >
      New plan
    </TaskButton>
  );
  function list(plans: Plan[]): ReactNode {
    if (plans.length === 0 && state === "all") return <NoRows>No savings plans yet.</NoRows>;
    const rows = matching(plans, search);
    return (
      <>
        <Group gap="xs">
          <SearchInput
            label="Search the plans"
            placeholder="Asset, amount or day"
            value={search}
            onChange={setSearch}
          />
          <SegmentedControl
            size="xs"
            aria-label="Status"
            data={[...STATES]}
            value={state}
            onChange={setState}
          />
        </Group>
        {rows.length > 0 ? (
          <RecordTable label="Savings plans" rows={rows} columns={[...TERMS, STATUS, ORDER, cancel]} />
        ) : (
          <NoRows>No plan matches.</NoRows>
        )}
      </>
    );
  }
  return (
    <>
      <Pending account={account} />
      <Panel title="Savings plans" loaded={loaded} actions={create}>
        {list}
      </Panel>
      {isCreating && <NewPlanDialog account={account} onClose={() => setIsCreating(false)} />}
      {cancelling && <CancelDialog account={account} plan={cancelling} onClose={() => setCancelling(null)} />}
    </>
  );
}
