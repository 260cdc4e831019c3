import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OfOrder } from "../../../../shared/back-office/records.ts";
import type {
  BondedOverview,
  StakingOverview,
  StakingRecord,
} from "../../../../shared/back-office/staking.ts";
import { AssetLabel } from "../../../components/AssetLabel.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Panel } from "../../../components/Panel.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { useCall } from "../../../desk/use-call.ts";
import type { AccountTabProps } from "../account-tab.tsx";
import { CurrencySelect, USUAL_CURRENCY } from "../fields.tsx";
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
  WHEN,
} from "../RecordTable.tsx";
import { StakeDialog, UnstakeDialog } from "./StakeDialog.tsx";

type Position = BondedOverview["positions"][number];
type Staked = StakingOverview["positions"][number];

const HISTORY: Column<OfOrder<StakingRecord>>[] = [
  WHEN,
  { title: "Kind", cell: ({ type }) => type ?? NOT_GIVEN },
  AMOUNT,
  STATUS,
  ORDER,
];

export default function StakingTab({ account }: AccountTabProps): ReactNode {
  const [currency, setCurrency] = useState(USUAL_CURRENCY);
  const [isStaking, setIsStaking] = useState(false);
  const [unstaking, setUnstaking] = useState<Staked | null>(null);
  const following = { refreshOn: afterOrders(account.customerId, "stake", "unstake") };
  const overview = useCall("staking.overview", { ...account, currency }, following);
  const bonded = useCall("staking.bonded", { ...account, currency }, following);
  const history = useCall("staking.history", account, following);

  const worth = (value: string | null) => <Figure value={value} asset={currency} decimals={2} />;
  const held: Column<Position>[] = [
    { title: "Coin", cell: ({ asset }) => (asset ? <AssetLabel asset={asset} /> : NOT_GIVEN) },
    {
      title: "Amount",
      holds: "figures",
      cell: ({ amount, asset }) => <Figure value={amount} asset={asset} />,
    },
    { title: "Value", holds: "figures", cell: ({ value }) => worth(value) },
  ];
  const staked: Column<Staked>[] = [
    ...held,
    {
      title: "Rewards",
      holds: "figures",
      cell: ({ rewards, asset }) => <Figure value={rewards} asset={asset} />,
    },
    { title: "Value of rewards", holds: "figures", cell: ({ rewardsValue }) => worth(rewardsValue) },
    {
      title: "Actions",
      holds: "buttons",
      cell: (position) =>
        position.asset &&
        position.amount !== "0" && (
          <RowButton needs="orders.place" label="Unstake" onPress={() => setUnstaking(position)} />
        ),
    },
  ];
  const actions = (
    <>
      <CurrencySelect compact connection={account.connection} value={currency} onChange={setCurrency} />
      <TaskButton
        needs="orders.place"
        variant="filled"
        shortcut="a"
        icon={Plus}
        onPress={() => setIsStaking(true)}
      >
        Stake
      </TaskButton>
    </>
  );
  return (
    <>
      <Panel title="Staked" loaded={overview} actions={actions}>
        {({ positions, value, rewardsValue }) =>
          positions.length === 0 ? (
            <NoRows>Nothing is staked.</NoRows>
          ) : (
            <>
              <FactList
                facts={[
                  ["Staked in all", worth(value)],
                  ["Rewards in all", worth(rewardsValue)],
                ]}
              />
              <RecordTable label="Staked" rows={positions} columns={staked} />
            </>
          )
        }
      </Panel>
      <Panel
        title="Bonded"
        description="Unstaked, and still locked until its network lets it go."
        loaded={bonded}
      >
        {({ positions, value }) =>
          positions.length === 0 ? (
            <NoRows>Nothing is bonded.</NoRows>
          ) : (
            <>
              <FactList facts={[["Bonded in all", worth(value)]]} />
              <RecordTable label="Bonded" rows={positions} columns={held} />
            </>
          )
        }
      </Panel>
      <Panel title="Staking history" loaded={history} empty={<NoRows>No stakes or rewards yet.</NoRows>}>
        {(rows) => <RecordTable label="Staking history" rows={rows} columns={HISTORY} />}
      </Panel>
      {isStaking && <StakeDialog account={account} onClose={() => setIsStaking(false)} />}
      {unstaking?.asset && (
        <UnstakeDialog
          account={account}
          asset={unstaking.asset}
          staked={unstaking.amount}
          onClose={() => setUnstaking(null)}
        />
      )}
    </>
  );
}
