import { ActionIcon, Text, Tooltip } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import { May } from "../../components/May.tsx";
import { Age } from "../../components/Time.tsx";

interface FreshnessProps {
  detail: OrderDetail;
  pending: boolean;
  onRefresh(): void;
}

export function Freshness({
  detail: { order, checkedAt, watched },
  pending,
  onRefresh,
}: FreshnessProps): ReactNode {
  if (order.providerOrderId === null) return null;
  return (
    <>
      <Text size="xs" c="dimmed">
        {checkedAt ? (
          <>
            Checked <Age since={checkedAt} />
          </>
        ) : (
          "Not checked yet"
        )}
        {!watched && " · no longer watched"}
      </Text>
      <Tooltip label="Ask the provider now">
        <May call="orders.refresh">
          <ActionIcon
            variant="default"
            size={30}
            aria-label="Ask the provider now"
            loading={pending}
            onClick={() => onRefresh()}
          >
            <RefreshCw size={14} />
          </ActionIcon>
        </May>
      </Tooltip>
    </>
  );
}
