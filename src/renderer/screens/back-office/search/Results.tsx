import type { ReactNode } from "react";
import { Link } from "wouter";
import { assetFacts } from "../../../../shared/assets.ts";
import type { FoundTransaction, Leg } from "../../../../shared/back-office/search.ts";
import { AssetLabel } from "../../../components/AssetLabel.tsx";
import { CopyButton } from "../../../components/CopyButton.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { Time } from "../../../components/Time.tsx";
import { partyRoute } from "../../customers/routes.ts";
import classes from "../LongList.module.css";
import { LongList } from "../LongList.tsx";

const HEAD = (
  <>
    <th style={{ width: 200 }}>When</th>
    <th>What</th>
    <th>Customer</th>
    <th data-figure style={{ width: 220, paddingRight: 102 }}>
      Gave
    </th>
    <th data-figure style={{ width: 220, paddingRight: 102 }}>
      Got
    </th>
    <th style={{ width: 60 }}>ID</th>
  </>
);

function LegCell({ leg }: { leg: Leg | null }): ReactNode {
  return (
    <td data-figure title={leg?.amount ?? undefined}>
      {leg && (
        <>
          <Figure value={leg.amount} decimals={leg.asset && assetFacts(leg.asset).kind === "fiat" ? 2 : 0} />
          <span className={classes.unit}>
            {leg.asset ? <AssetLabel asset={leg.asset} /> : "Unlisted asset"}
          </span>
        </>
      )}
    </td>
  );
}

function Holder({ customer, accountRemoteId }: FoundTransaction): ReactNode {
  if (customer) return <Link href={partyRoute(customer.id)}>{customer.name || customer.id}</Link>;
  return (
    <span className={classes.dimmed} title={accountRemoteId ?? undefined}>
      {accountRemoteId ? `Not linked, user …${accountRemoteId.slice(-8)}` : "Not given"}
    </span>
  );
}

export function Results({ transactions }: { transactions: FoundTransaction[] }): ReactNode {
  return (
    <LongList label="Results" head={HEAD} rows={transactions}>
      {(each, rowIndex) => (
        <tr key={rowIndex} aria-rowindex={rowIndex}>
          <td className={classes.dimmed}>{each.at ? <Time at={each.at} /> : "Not given"}</td>
          <td>
            {each.title} <span className={classes.dimmed}>{each.remark}</span>
          </td>
          <td>
            <Holder {...each} />
          </td>
          <LegCell leg={each.gave} />
          <LegCell leg={each.got} />
          <td>
            <CopyButton value={each.id} label="transaction ID" />
          </td>
        </tr>
      )}
    </LongList>
  );
}
