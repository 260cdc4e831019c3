import { Group, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { BookEntry, TravelRule } from "../../../../shared/back-office/transfers.ts";
import { Address } from "../../../components/Address.tsx";
import { AssetLabel } from "../../../components/AssetLabel.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { AmountInput } from "../fields.tsx";
import { type Column, NOT_GIVEN, NoRows, RecordTable, RowButton } from "../RecordTable.tsx";
import { AddAddressDialog, TravelRuleDialog } from "./AddressDialogs.tsx";

const NOT_STATED = <Tag tone="warning">Not stated</Tag>;

const ownerOf = ({ isCustomers, ownerName }: TravelRule) =>
  isCustomers ? "The customer" : (ownerName ?? NOT_STATED);
const hostOf = ({ hosting, hostName }: TravelRule) =>
  hosting === "self_hosted" ? "Self-hosted" : (hostName ?? NOT_STATED);

function Whereto({ entry: { address, memo } }: { entry: BookEntry }): ReactNode {
  return (
    <>
      <Address value={address} />
      {memo && <Text c="dimmed">Memo {memo}</Text>}
    </>
  );
}

function WithdrawDialog({
  account,
  entry,
  onClose,
}: {
  account: AtAccount;
  entry: BookEntry;
  onClose(): void;
}): ReactNode {
  const [amount, setAmount] = useInputState("");
  return (
    <InstructionFlow
      {...account}
      instruction={{ kind: "withdrawal", addressId: entry.id, amount }}
      reviewLabel="Get an offer"
      dialog={{ title: "Withdraw", onClose }}
    >
      {(errorAt) => (
        <>
          <FactList
            labelWidth={70}
            facts={[
              ["Coin", entry.asset && <AssetLabel asset={entry.asset} />],
              ["To", <Whereto key="to" entry={entry} />],
              ["Owner", ownerOf(entry.travelRule)],
            ]}
          />
          <AmountInput
            data-autofocus
            description="The fee comes out of it. You will see both before anything is sent."
            asset={entry.asset}
            value={amount}
            error={errorAt("amount")}
            onChange={setAmount}
          />
        </>
      )}
    </InstructionFlow>
  );
}

type Task = { to: "add" } | { to: "withdraw" | "change"; entry: BookEntry };

export function AddressBook({ account }: { account: AtAccount }): ReactNode {
  const loaded = useCall("transfers.addressBook", account);
  const [task, setTask] = useState<Task | null>(null);
  const dialog = {
    account,
    onClose() {
      setTask(null);
      loaded.reload();
    },
  };
  const columns: Column<BookEntry>[] = [
    { title: "Coin", cell: ({ asset }) => (asset ? <AssetLabel asset={asset} /> : NOT_GIVEN) },
    { title: "Address", cell: (entry) => <Whereto entry={entry} /> },
    { title: "Owner", cell: ({ travelRule }) => ownerOf(travelRule) },
    { title: "Kept at", cell: ({ travelRule }) => hostOf(travelRule) },
    {
      title: "Actions",
      holds: "buttons",
      cell: (entry) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          <RowButton
            needs="transfers.changeAddress"
            label="Edit"
            onPress={() => setTask({ to: "change", entry })}
          />
          <RowButton
            needs="orders.place"
            label="Withdraw"
            onPress={() => setTask({ to: "withdraw", entry })}
          />
        </Group>
      ),
    },
  ];
  const add = (
    <TaskButton
      needs="transfers.addAddress"
      variant="filled"
      shortcut="a"
      icon={Plus}
      onPress={() => setTask({ to: "add" })}
    >
      Add an address
    </TaskButton>
  );
  return (
    <>
      <Panel
        title="Address book"
        loaded={loaded}
        actions={add}
        empty={<NoRows>No addresses yet. A withdrawal goes only to one that is listed here.</NoRows>}
      >
        {(entries) => <RecordTable label="Address book" rows={entries} columns={columns} />}
      </Panel>
      {task?.to === "add" && <AddAddressDialog {...dialog} />}
      {task?.to === "change" && <TravelRuleDialog {...dialog} entry={task.entry} />}
      {task?.to === "withdraw" && <WithdrawDialog {...dialog} entry={task.entry} />}
    </>
  );
}
