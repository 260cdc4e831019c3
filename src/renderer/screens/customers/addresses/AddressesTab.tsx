import { Group, Stack, Table, Text, VisuallyHidden } from "@mantine/core";
import { BookUser, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { BookEntry } from "../../../../shared/contract/address-book.ts";
import { Address } from "../../../components/Address.tsx";
import { AssetLabel } from "../../../components/AssetLabel.tsx";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { May } from "../../../components/May.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useRowKeys } from "../../../desk/use-row-keys.ts";
import { RowButton } from "../RowButton.tsx";
import type { TabProps } from "../tabs.ts";
import { AddDialog, RemoveDialog, RenameDialog } from "./AddressDialogs.tsx";

type Dialog = { to: "add" } | { to: "rename" | "remove"; entry: BookEntry };

function Row({ entry, onOpen }: { entry: BookEntry; onOpen(dialog: Dialog): void }): ReactNode {
  const { label, asset, address, memo, usedAt } = entry;
  return (
    <Table.Tr>
      <Table.Td>{label ?? <Text c="dimmed">From an order</Text>}</Table.Td>
      <Table.Td>
        <AssetLabel asset={asset} />
      </Table.Td>
      <Table.Td>
        <Address value={address} />
        {memo && <Text c="dimmed">Memo: {memo}</Text>}
      </Table.Td>
      <Table.Td>{usedAt ? <Age since={usedAt} /> : <Text c="dimmed">Never</Text>}</Table.Td>
      <Table.Td>
        <May call="addressBook.remove">
          <Group gap={2} wrap="nowrap" justify="flex-end">
            <RowButton
              label={`Label ${label ?? address}`}
              icon={Pencil}
              data-stop
              onClick={() => onOpen({ to: "rename", entry })}
            />
            <RowButton
              label={`Remove ${label ?? address}`}
              icon={Trash2}
              onClick={() => onOpen({ to: "remove", entry })}
            />
          </Group>
        </May>
      </Table.Td>
    </Table.Tr>
  );
}

export default function AddressesTab({ party }: TabProps): ReactNode {
  const customerId = party.id;
  const { data, problem, loading, reload } = useCall(
    "addressBook.list",
    { customerId },
    { refreshOn: ["customers.changed", "order.changed"] },
  );
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const [warnings, setWarnings] = useState<string[]>([]);
  useRowKeys();
  const shared = { customerId, onClose: () => setDialog(null) };
  const add = (
    <TaskButton
      needs="addressBook.add"
      variant="filled"
      shortcut="a"
      icon={Plus}
      onPress={() => setDialog({ to: "add" })}
    >
      Add an address
    </TaskButton>
  );
  return (
    <Section
      title="Addresses"
      description="New order offers these, and warns of an address that only looks like one."
      actions={add}
    >
      <Stack gap="sm">
        <ProblemNotice title="The addresses could not be loaded" problem={problem} onRetry={reload} />
        {warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        {loading && <Loading label="Loading addresses" />}
        {data?.entries.length === 0 && (
          <Empty icon={BookUser} title="No addresses yet">
            Each order for {party.name} adds its payout and refund address.
          </Empty>
        )}
        {data && data.entries.length > 0 && (
          <Table>
            <Table.Thead>
              <Table.Tr>
                {["Label", "Asset", "Address", "Last used"].map((title) => (
                  <Table.Th key={title}>{title}</Table.Th>
                ))}
                <Table.Th>
                  <VisuallyHidden>Actions</VisuallyHidden>
                </Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {data.entries.map((entry) => (
                <Row key={entry.id} entry={entry} onOpen={setDialog} />
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Stack>
      {dialog?.to === "add" && <AddDialog {...shared} onWarned={setWarnings} />}
      {dialog?.to === "rename" && <RenameDialog {...shared} entry={dialog.entry} />}
      {dialog?.to === "remove" && <RemoveDialog {...shared} entry={dialog.entry} />}
    </Section>
  );
}
