import { Stack } from "@mantine/core";
import { Plug } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldRef } from "../../../../shared/customers/party.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { AccountCard } from "./AccountCard.tsx";

interface ProvidersPanelProps {
  customerId: string;
  onJump(ref: FieldRef): void;
}

/** One customer at every connection that keeps accounts. It is drawn from data, and knows no provider. */
export default function ProvidersPanel({ customerId, onJump }: ProvidersPanelProps): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "onboarding.list",
    { customerId },
    {
      refreshOn: (event) =>
        event.type === "account.changed"
          ? event.customerId === customerId
          : event.type === "customers.changed" || event.type === "connections.changed",
    },
  );
  if (loading) return <Loading />;
  return (
    <Stack gap="md">
      <ProblemNotice problem={problem} title="The providers could not be shown" onRetry={reload} />
      {data?.accounts.length === 0 && (
        <Empty icon={Plug} title="No provider to submit to">
          Add a connection in Settings to a provider that keeps an account for each customer.
        </Empty>
      )}
      {data?.accounts.map((account) => (
        <AccountCard
          key={`${customerId}/${account.connection}`}
          address={{ customerId, connection: account.connection }}
          account={account}
          onJump={onJump}
        />
      ))}
    </Stack>
  );
}
