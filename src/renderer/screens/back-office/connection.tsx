import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { type Loaded, useCall } from "../../desk/use-call.ts";
import { createDeskStore } from "../../desk/workspace.ts";

/** One choice for the back office and every customer's page. */
const useChoice = createDeskStore<{ chosen: string | null }>(() => ({ chosen: null }));

/** The connections that have a back office. With a customer, those where they have an account. */
export function useBackOffices(customerId?: string): Loaded<{ connections: string[] }> {
  return useCall(
    "backOffice.connections",
    { customerId },
    { refreshOn: ["connections.changed", "account.changed"] },
  );
}

export function useChosenConnection(connections: readonly string[] = []): string | undefined {
  const chosen = useChoice((store) => store.chosen);
  return connections.find((name) => name === chosen) ?? connections[0];
}

/** Draws nothing where there is no choice. */
export function ConnectionSwitch({ connections }: { connections: string[] }): ReactNode {
  const value = useChosenConnection(connections);
  if (connections.length < 2) return null;
  return (
    <SegmentedControl
      size="xs"
      w="fit-content"
      aria-label="Connection"
      data={connections}
      value={value}
      onChange={(chosen) => useChoice.setState({ chosen })}
    />
  );
}
