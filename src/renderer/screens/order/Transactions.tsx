import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { type Asset, explorerUrl } from "../../../shared/assets.ts";
import type { Order, Transaction } from "../../../shared/orders.ts";
import { Address } from "../../components/Address.tsx";
import { ExternalLink } from "../../components/ExternalLink.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Money } from "../../components/Money.tsx";
import { Section } from "../../components/Section.tsx";

export function DepositedAmount({ order }: { order: Order }): ReactNode {
  const amount = order.transactions.deposit?.amount;
  return amount ? (
    <Money money={{ asset: order.send.asset, amount }} />
  ) : (
    "The provider has not said how much"
  );
}

interface TransferProps {
  transaction: Transaction;
  asset: Asset;
  requiredConfirmations?: number | null;
}

function Transfer({ transaction, asset, requiredConfirmations }: TransferProps): ReactNode {
  const { hash, amount, fee, confirmations } = transaction;
  const incomplete = confirmations !== null && confirmations < (requiredConfirmations ?? 0);
  return (
    <>
      <Group gap="0 16px">
        {amount && <Money money={{ asset, amount }} />}
        {confirmations !== null && (
          <Text c="dimmed">
            {confirmations}
            {incomplete && ` of ${requiredConfirmations}`} confirmation
            {confirmations === 1 && !incomplete ? "" : "s"}
          </Text>
        )}
        {fee && (
          <Text c="dimmed">
            Network fee <Money money={fee} network="none" />
          </Text>
        )}
      </Group>
      {hash && (
        <>
          <Address value={hash} label="transaction hash" />
          <ExternalLink url={explorerUrl(asset, hash)}>View</ExternalLink>
        </>
      )}
    </>
  );
}

export function Transactions({ order }: { order: Order }): ReactNode {
  const { deposit, payout, refund } = order.transactions;
  if (!deposit && !payout && !refund) return null;
  return (
    <Section title="Transactions">
      <FactList
        labelWidth={76}
        facts={[
          [
            "Deposit",
            deposit && (
              <Transfer
                transaction={deposit}
                asset={order.send.asset}
                requiredConfirmations={order.deposit.requiredConfirmations}
              />
            ),
          ],
          ["Payout", payout && <Transfer transaction={payout} asset={order.receive.asset} />],
          ["Refund", refund && <Transfer transaction={refund} asset={order.send.asset} />],
        ]}
      />
    </Section>
  );
}
