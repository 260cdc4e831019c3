import { Text } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { explorerUrl } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { PanelResult } from "../../../../shared/back-office/panel.ts";
import type { OfOrder } from "../../../../shared/back-office/records.ts";
import type { Transfer } from "../../../../shared/back-office/transfers.ts";
import { Address } from "../../../components/Address.tsx";
import { ExternalLink } from "../../../components/ExternalLink.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { Tag } from "../../../components/Tag.tsx";
import type { Loaded } from "../../../desk/use-call.ts";
import {
  AMOUNT,
  type Column,
  NOT_GIVEN,
  NoRows,
  ORDER,
  RecordTable,
  RowButton,
  STATUS,
  WHEN,
} from "../RecordTable.tsx";
import { DeclareDialog } from "./DeclareDialog.tsx";

type Row = OfOrder<Transfer>;

function Whereto({ transfer: { address, asset, hash } }: { transfer: Transfer }): ReactNode {
  return (
    <>
      {address ? <Address value={address} /> : NOT_GIVEN}
      {asset && hash && <ExternalLink url={explorerUrl(asset, hash)}>Transaction</ExternalLink>}
    </>
  );
}

export function TransferList({
  account,
  loaded,
}: {
  account: AtAccount;
  loaded: Loaded<PanelResult<Row[]>>;
}): ReactNode {
  const [declaring, setDeclaring] = useState<Transfer | null>(null);
  function nextStep(row: Row): ReactNode {
    if (row.declared === null) return ORDER.cell(row);
    if (row.declared) return <Tag tone="good">Declared</Tag>;
    return <RowButton needs="transfers.declare" label="Declare for tax" onPress={() => setDeclaring(row)} />;
  }
  const columns: Column<Row>[] = [
    WHEN,
    { title: "Kind", cell: ({ direction }) => (direction ? upperFirst(direction) : NOT_GIVEN) },
    {
      ...AMOUNT,
      cell: (row) => (
        <>
          {AMOUNT.cell(row)}
          <Text size="xs" c="dimmed" component="div">
            Fee <Figure value={row.fee} />
          </Text>
        </>
      ),
    },
    { title: "Address", cell: (transfer) => <Whereto transfer={transfer} /> },
    STATUS,
    { title: "Order or declaration", holds: "buttons", cell: nextStep },
  ];
  function close(): void {
    setDeclaring(null);
    loaded.reload();
  }
  return (
    <>
      <Panel
        title="Transfers"
        loaded={loaded}
        empty={<NoRows>Nothing has been deposited or withdrawn yet.</NoRows>}
      >
        {(rows) => <RecordTable label="Transfers" rows={rows} columns={columns} />}
      </Panel>
      {declaring && <DeclareDialog account={account} deposit={declaring} onClose={close} />}
    </>
  );
}
