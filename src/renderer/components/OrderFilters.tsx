import { Button, Group, Select } from "@mantine/core";
import type { ReactNode } from "react";
import { type OrderStatus, orderStatusSchema, STATUS_LABELS } from "../../shared/orders.ts";
import { useCall } from "../desk/use-call.ts";
import { SearchInput } from "./SearchInput.tsx";

export interface ListFilter {
  text: string;
  status: OrderStatus | null;
  connection: string | null;
}
export const NO_FILTER: ListFilter = { text: "", status: null, connection: null };

export function isFiltering({ text, status, connection }: ListFilter): boolean {
  return text.trim() !== "" || status !== null || connection !== null;
}

const STATUSES = orderStatusSchema.options.map((value) => ({ value, label: STATUS_LABELS[value] }));
const CHOICE = { size: "xs", w: 160, clearable: true, comboboxProps: { keepMounted: false } } as const;

interface OrderFiltersProps {
  filter: ListFilter;
  onChange(filter: ListFilter): void;
}

export function OrderFilters({ filter, onChange }: OrderFiltersProps): ReactNode {
  const connections = useCall("connections.list", {}, { refreshOn: ["connections.changed"] });
  return (
    <Group gap="xs" px="var(--page-gutter)" pt="sm" pb={6} role="search">
      <SearchInput
        label="Search orders"
        placeholder="Id, customer, address or reference"
        value={filter.text}
        onChange={(text) => onChange({ ...filter, text })}
      />
      <Select
        {...CHOICE}
        aria-label="Status"
        placeholder="Any status"
        data={STATUSES}
        value={filter.status}
        onChange={(status) => onChange({ ...filter, status })}
      />
      <Select
        {...CHOICE}
        aria-label="Connection"
        placeholder="Any connection"
        data={connections.data?.connections.map(({ name }) => name) ?? []}
        value={filter.connection}
        onChange={(connection) => onChange({ ...filter, connection })}
      />
      {isFiltering(filter) && (
        <Button size="xs" variant="subtle" color="gray" onClick={() => onChange(NO_FILTER)}>
          Clear filters
        </Button>
      )}
    </Group>
  );
}
