import { ActionIcon, Text, Tooltip } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import { Age } from "../../components/Time.tsx";
import { useKeys } from "../../desk/use-keys.ts";
import { useMay } from "../../desk/use-may.ts";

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
  const mayAsk = useMay("orders.refresh") && order.providerOrderId !== null;
  useKeys(mayAsk ? { r: { does: "Ask the provider now", run: onRefresh } } : {});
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
      {mayAsk && (
        <Tooltip label="Ask the provider now">
          <ActionIcon
            variant="default"
            size={30}
            aria-label="Ask the provider now"
            loading={pending}
            onClick={() => onRefresh()}
          >
            <RefreshCw size={14} />
          </ActionIcon>
        </Tooltip>
      )}
    </>
  );
}
