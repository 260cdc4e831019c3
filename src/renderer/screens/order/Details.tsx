import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import type { Order } from "../../../shared/orders.ts";
import { Address } from "../../components/Address.tsx";
import { detailFacts, FactList } from "../../components/FactList.tsx";
import { Section } from "../../components/Section.tsx";
import { Time } from "../../components/Time.tsx";
import { useProvider } from "../../desk/providers.ts";
import { useIsBundle } from "../../desk/workspace.ts";

const RATES = { fixed: "Fixed", floating: "Floating" };
const MADE_BY = { placed: "Placed by", tracked: "Tracked by", sample: "Made by", imported: "Operator" };

function copyable(value: string | null, label: string): ReactNode {
  return value === null ? null : <Address value={value} label={label} />;
}

/** A review bundle holds no dossier to lead to. */
function CustomerName({ id, name }: { id: string; name: string }): ReactNode {
  if (useIsBundle()) return name;
  return (
    <Anchor component={Link} href={`/customers/${id}`}>
      {name}
    </Anchor>
  );
}

export function Details({ order }: { order: Order }): ReactNode {
  const provider = useProvider(order.provider);
  // Once money has gone there, the address is a record of where. Until then it would be an invitation.
  const paidTo = order.transactions.deposit && order.deposit.address;
  return (
    <Section title="Details">
      <FactList
        labelWidth={104}
        facts={[
          ["Kind", ORDER_KINDS[order.kind].label],
          ["Customer", order.customer && <CustomerName {...order.customer} />],
          ...detailFacts(order.details),
          ["Payout address", copyable(order.payout.address, "payout address")],
          ["Payout memo", copyable(order.payout.memo, "payout memo")],
          ["Refund address", copyable(order.refund.address, "refund address")],
          ["Refund memo", copyable(order.refund.memo, "refund memo")],
          ["Deposit went to", copyable(paidTo, "the address that was paid")],
          ["Reference", order.reference],
          ["Rate", !ORDER_KINDS[order.kind].oneSided && order.rate && RATES[order.rate]],
          ["Connection", order.connection],
          ["Provider", provider?.name !== order.connection && provider?.name],
          ["Provider's id", copyable(order.providerOrderId, "the provider's id")],
          ["Provider's status", order.providerStatus],
          ["E-mail updates", order.email],
          ["Created", <Time key="created" at={order.createdAt} />],
          [MADE_BY[order.origin], order.operator],
          ["Bureau's id", copyable(order.id, "Bureau's id")],
        ]}
      />
    </Section>
  );
}
