import { Stack } from "@mantine/core";
import { Plug } from "lucide-react";
import type { ReactNode } from "react";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { focusFirst } from "../../../desk/focus.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { useRowKeys } from "../../../desk/use-row-keys.ts";
import { BlockedNotice } from "../../screening/status.tsx";
import type { TabProps } from "../tabs.ts";
import { AccountCard } from "./AccountCard.tsx";
import { Requests } from "./Requests.tsx";

/** One customer at every connection that keeps accounts. It is drawn from data, and knows no provider. */
export default function ProvidersTab({ party: { id: customerId }, screening, onJump }: TabProps): ReactNode {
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
  useRowKeys();
  useKeys({ s: { does: "Review and submit", run: () => focusFirst("[data-reviews]")?.click() } });
  if (loading) return <Loading label="Loading the providers" />;
  return (
    <Stack gap="md">
      <ProblemNotice problem={problem} title="The providers could not be loaded" onRetry={reload} />
      <BlockedNotice screening={screening.data} partyId={customerId} />
      <Requests customerId={customerId} />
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
