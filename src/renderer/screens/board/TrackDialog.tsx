import { PasswordInput, Select, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { ORDER_KINDS, type OrderKind } from "../../../shared/instructions.ts";
import { CustomerPicker } from "../../components/CustomerPicker.tsx";
import { FormDialog } from "../../components/FormDialog.tsx";
import { call } from "../../desk/call.ts";
import { useProvider } from "../../desk/providers.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";

export function TrackDialog({ onClose }: { onClose(): void }): ReactNode {
  const [, navigate] = useLocation();
  const listed = useCall("connections.list", {});
  const connections = listed.data?.connections ?? [];
  const [customerId, setCustomerId] = useState<string | null>(null);
  const [chosenKind, setChosenKind] = useState<OrderKind | null>(null);
  const [chosenName, setChosenName] = useState<string | null>(null);
  const [providerOrderId, setProviderOrderId] = useInputState("");
  const [token, setToken] = useInputState("");
  const connection = connections.find(({ name }) => name === chosenName) ?? connections[0];
  const { usesOrderTokens: needsToken = false, kinds = [] } = useProvider(connection?.provider) ?? {};
  const kind = kinds.find((each) => each === chosenKind) ?? kinds[0];

  const track = useAction(async () => {
    const order = await call("orders.track", {
      connection: connection?.name ?? "",
      providerOrderId,
      kind,
      customerId: customerId ?? undefined,
      token: needsToken ? token : undefined,
    });
    onClose();
    navigate(`/orders/${order.id}`);
  });

  return (
    <FormDialog
      title="Track an order made elsewhere"
      confirm="Track order"
      pending={track.pending}
      problem={
        listed.problem ??
        track.problemOutside("connection", "providerOrderId", "customerId", ...(needsToken ? ["token"] : []))
      }
      onSubmit={track.run}
      onClose={onClose}
    >
      <Text c="dimmed">
        Bureau reads the order at the provider and follows it on the board. No money moves.
      </Text>
      <Select
        label="Connection"
        required
        allowDeselect={false}
        nothingFoundMessage="Add a connection in Settings first."
        data={connections.map(({ name }) => name)}
        value={connection?.name ?? null}
        onChange={setChosenName}
        error={track.errorAt("connection")}
      />
      {kinds.length > 1 && (
        <Select
          label="Kind"
          allowDeselect={false}
          data={kinds.map((value) => ({ value, label: ORDER_KINDS[value].label }))}
          value={kind}
          onChange={setChosenKind}
        />
      )}
      <TextInput
        label="The provider's order id"
        required
        data-autofocus
        autoComplete="off"
        value={providerOrderId}
        onChange={setProviderOrderId}
        error={track.errorAt("providerOrderId")}
      />
      {needsToken && (
        <PasswordInput
          label="Order token"
          description="The provider gave it out with the id."
          required
          autoComplete="off"
          value={token}
          onChange={setToken}
          error={track.errorAt("token")}
        />
      )}
      <CustomerPicker
        placeholder="Needed where the provider keeps orders by customer"
        value={customerId}
        onChange={setCustomerId}
        error={track.errorAt("customerId")}
      />
    </FormDialog>
  );
}
