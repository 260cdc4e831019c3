import { Modal, Stack, Table, Text, UnstyledButton } from "@mantine/core";
import { Wallet } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Asset } from "../../../../shared/assets.ts";
import type { Position } from "../../../../shared/back-office/portfolio.ts";
import { Empty } from "../../../components/Empty.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { useCall } from "../../../desk/use-call.ts";
import classes from "./Account.module.css";
import { ActivityTable } from "./ActivityTable.tsx";
import { usePages } from "./pages.tsx";
import { afterOrdersOf, type Valued } from "./reading.ts";

export function Gain({
  gain,
  gainPercent,
  currency,
}: Pick<Position, "gain" | "gainPercent"> & { currency: Asset }): ReactNode {
  return (
    <span>
      <Figure value={gain} asset={currency} change decimals={2} />
      {gainPercent !== null && (
        <>
          {" · "}
          <Figure value={gainPercent} change percent decimals={2} />
        </>
      )}
    </span>
  );
}

function PositionDetail({
  valued,
  position: { assetId, asset },
}: {
  valued: Valued;
  position: Position;
}): ReactNode {
  const { currency, ...account } = valued;
  const detail = useCall("portfolio.position", { ...valued, assetId }, afterOrdersOf(account));
  const { cursor, pagerTo } = usePages();
  const trades = useCall("activity.trades", { ...account, assetId, cursor }, afterOrdersOf(account));
  const money = (value: string | null) => <Figure value={value} asset={currency} decimals={2} />;
  return (
    <Stack gap="lg">
      <Panel title="Position" loaded={detail}>
        {(held) => (
          <FactList
            labelWidth={150}
            facts={[
              ["Held", <Figure key="held" value={held.amount} asset={asset} />],
              ["Available", <Figure key="available" value={held.available} asset={asset} />],
              ["Staked", <Figure key="staked" value={held.staked} asset={asset} />],
              ["Value", money(held.value)],
              ["Price now", money(held.price)],
              ["Average price paid", money(held.averagePrice)],
              ["Invested", money(held.invested)],
              ["Gain", <Gain key="gain" {...held} currency={currency} />],
            ]}
          />
        )}
      </Panel>
      <Panel title="Buys and sales" loaded={trades} actions={pagerTo(trades.data?.read?.value.next)}>
        {({ entries }) =>
          entries.length > 0 ? (
            <ActivityTable entries={entries} />
          ) : (
            <Text c="dimmed">None of it was bought or sold here.</Text>
          )
        }
      </Panel>
    </Stack>
  );
}

export function Holdings({ valued }: { valued: Valued }): ReactNode {
  const loaded = useCall("portfolio.positions", valued, afterOrdersOf(valued));
  const [opened, setOpened] = useState<Position | null>(null);
  const { currency } = valued;
  const empty = (
    <Empty icon={Wallet} title="Nothing is held">
      What the customer buys or deposits is listed here.
    </Empty>
  );
  return (
    <>
      <Panel title="Holdings" loaded={loaded} empty={empty}>
        {(positions) => (
          <Table highlightOnHover>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>Asset</Table.Th>
                <Table.Th>Group</Table.Th>
                {["Amount", "Value", "Gain", "Gain in percent"].map((title) => (
                  <Table.Th key={title} className={classes.figure}>
                    {title}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {positions.map((position) => (
                <Table.Tr key={position.assetId} className={classes.row}>
                  <Table.Td>
                    <UnstyledButton className={classes.opener} onClick={() => setOpened(position)}>
                      {position.name}
                    </UnstyledButton>
                  </Table.Td>
                  <Table.Td c="dimmed">{position.group}</Table.Td>
                  <Table.Td className={classes.figure}>
                    <Figure value={position.amount} asset={position.asset} />
                  </Table.Td>
                  <Table.Td className={classes.figure}>
                    <Figure value={position.value} asset={currency} decimals={2} />
                  </Table.Td>
                  <Table.Td className={classes.figure}>
                    <Figure value={position.gain} asset={currency} change decimals={2} />
                  </Table.Td>
                  <Table.Td className={classes.figure}>
                    <Figure value={position.gainPercent} change percent decimals={2} />
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Panel>
      <Modal opened={opened !== null} size={760} title={opened?.name} onClose={() => setOpened(null)}>
        {opened && <PositionDetail valued={valued} position={opened} />}
      </Modal>
    </>
  );
}
