import { Button, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import type { Order } from "../../../shared/orders.ts";
import { Money } from "../../components/Money.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";

/** The provider's orders that an unknown order could be. */
export function Candidates({ order, onChanged }: { order: Order; onChanged(): void }): ReactNode {
  const { id, connection } = order;
  const found = useCall(
    "orders.candidates",
    { id },
    { refreshOn: (event) => event.type === "order.changed" && event.order.id === id },
  );
  const attach = useAction((providerOrderId: string) =>
    call("orders.attach", { id, providerOrderId }).then(onChanged),
  );
  const candidates = found.data?.candidates;
  return (
    <Section
      title={`Orders at ${connection} that match`}
      description="Attaching one places nothing: Bureau follows it as this order."
      actions={
        <Button size="xs" variant="default" loading={found.loading} onClick={found.reload}>
          Look again
        </Button>
      }
    >
      <ProblemNotice problem={attach.problem ?? found.problem} />
      {candidates?.length === 0 && (
        <Text c="dimmed">
          None so far. A list can lag, so this does not prove that the order was not placed.
        </Text>
      )}
      <Table verticalSpacing={6}>
        <Table.Tbody>
          {candidates?.map(({ providerOrderId, createdAt, status, providerStatus, send, receive }) => (
            <Table.Tr key={providerOrderId}>
              <Table.Td pl={0}>
                <Text ff="monospace">{providerOrderId}</Text>
                <Text size="xs" c="dimmed">
                  {createdAt && <Time at={createdAt} seconds />}
                </Text>
              </Table.Td>
              <Table.Td>{status ? <StatusBadge status={status} /> : providerStatus}</Table.Td>
              <Table.Td>
                {send && <Money money={send} network="none" block />}
                {receive && !ORDER_KINDS[order.kind].oneSided && (
                  <Money money={receive} network="none" block />
                )}
              </Table.Td>
              <Table.Td pr={0} ta="right">
                <Button
                  size="xs"
                  variant="default"
                  aria-label={`Attach ${providerOrderId}`}
                  disabled={attach.pending}
                  onClick={() => attach.run(providerOrderId)}
                >
                  Attach
                </Button>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
