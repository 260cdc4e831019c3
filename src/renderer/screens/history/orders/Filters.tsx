import { Box, Button, Group, TextInput } from "@mantine/core";
import { ListFilter } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { describeAsset } from "../../../../shared/assets.ts";
import type { CallOutput } from "../../../../shared/contract/index.ts";
import type { OrderFilter } from "../../../../shared/contract/orders.ts";
import { ORDER_KINDS, orderKindSchema } from "../../../../shared/instructions.ts";
import { orderStatusSchema, STATUS_LABELS } from "../../../../shared/orders.ts";
import { CustomerPicker } from "../../../components/CustomerPicker.tsx";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { Choice } from "../Choice.tsx";
import classes from "../History.module.css";
import { PeriodFields } from "../PeriodFields.tsx";
import { changeFilter, clearFilter, countOfMore, isFiltering, useHistory } from "../store.ts";
import { SavedViews } from "./SavedViews.tsx";

const SORTINGS = {
  "Newest first": { sort: "created", direction: "desc" },
  "Oldest first": { sort: "created", direction: "asc" },
  "Last changed": { sort: "changed", direction: "desc" },
  "Most sent": { sort: "send", direction: "desc" },
  "Least sent": { sort: "send", direction: "asc" },
  "Most received": { sort: "receive", direction: "desc" },
  "Least received": { sort: "receive", direction: "asc" },
} satisfies Record<string, OrderFilter>;
const SORTING_NAMES = Object.keys(SORTINGS) as (keyof typeof SORTINGS)[];

interface FiltersProps {
  filter: OrderFilter;
  faultyField: string | undefined;
}

function MoreFilters({
  filter,
  faultyField,
  choices,
}: FiltersProps & { choices?: CallOutput<"history.choices"> }): ReactNode {
  const providers = useCall("providers.list", {}).data?.providers;
  const amountField = (field: "minAmount" | "maxAmount", label: string) => (
    <TextInput
      size="xs"
      w={132}
      inputMode="decimal"
      label={label}
      placeholder={filter.asset ? describeAsset(filter.asset) : "Of any asset"}
      value={filter[field] ?? ""}
      error={faultyField === field}
      onChange={({ currentTarget }) => changeFilter({ [field]: currentTarget.value.trim() || undefined })}
    />
  );
  return (
    <>
      <div className={`${classes.toolbar} ${classes.fields}`}>
        <PeriodFields period={filter} onChange={changeFilter} />
        {amountField("minAmount", "Amount at least")}
        {amountField("maxAmount", "Amount at most")}
      </div>
      <div className={`${classes.toolbar} ${classes.fields}`}>
        <Choice
          label="Provider"
          placeholder="Any"
          options={choices?.providers}
          describe={(id) => providers?.find((provider) => provider.id === id)?.name ?? id}
          value={filter.provider}
          onChange={(provider) => changeFilter({ provider })}
        />
        <Choice
          label="Kind"
          placeholder="Any"
          w={132}
          options={orderKindSchema.options}
          describe={(kind) => ORDER_KINDS[kind].label}
          value={filter.kind}
          onChange={(kind) => changeFilter({ kind })}
        />
        <Choice
          label="Operator"
          placeholder="Anyone"
          w={132}
          options={choices?.operators}
          value={filter.operator}
          onChange={(operator) => changeFilter({ operator })}
        />
        <Box w={312}>
          <CustomerPicker
            value={filter.customerId ?? null}
            onChange={(customerId) => changeFilter({ customerId: customerId ?? undefined })}
          />
        </Box>
      </div>
    </>
  );
}

export function Filters({ filter, faultyField }: FiltersProps): ReactNode {
  const choices = useCall("history.choices", {}, { refreshOn: ["order.changed", "history.imported"] }).data;
  const showsMore = useHistory((history) => history.showsMoreFilters);
  const toggleMore = () => useHistory.setState({ showsMoreFilters: !showsMore });
  const form = useRef<HTMLElement>(null);
  function enterMore(): void {
    flushSync(toggleMore);
    form.current?.querySelector<HTMLElement>(`.${classes.fields} input`)?.focus();
  }
  useKeys({
    f: { does: showsMore ? "Fewer filters" : "More filters", run: enterMore },
    x: { does: "Clear the filters", run: clearFilter },
  });
  const { sort = "created", direction = "desc" } = filter;
  const more = countOfMore(filter);
  return (
    <search ref={form}>
      <div className={classes.toolbar}>
        <SearchInput
          label="Search orders"
          placeholder="Id, address, hash, note or name"
          value={filter.search ?? ""}
          onChange={(text) => changeFilter({ search: text || undefined })}
        />
        <Choice
          aria-label="Status"
          placeholder="Any status"
          w={124}
          options={orderStatusSchema.options}
          describe={(status) => STATUS_LABELS[status]}
          value={filter.status}
          onChange={(status) => changeFilter({ status })}
        />
        <Choice
          aria-label="Connection"
          placeholder="Any connection"
          w={132}
          options={choices?.connections}
          value={filter.connection}
          onChange={(connection) => changeFilter({ connection })}
        />
        <Choice
          aria-label="Asset"
          placeholder="Any asset"
          w={116}
          searchable
          options={choices?.assets}
          describe={describeAsset}
          value={filter.asset}
          onChange={(asset) => changeFilter({ asset })}
        />
        <Button
          size="xs"
          variant={more > 0 ? "light" : "default"}
          aria-label={more > 0 ? `More filters, ${more} set` : "More filters"}
          aria-expanded={showsMore}
          leftSection={<ListFilter size={14} />}
          onClick={toggleMore}
        >
          More{more > 0 && ` · ${more}`}
        </Button>
        {isFiltering(filter) && (
          <Button
            size="xs"
            px={8}
            variant="subtle"
            color="gray"
            aria-label="Clear filters"
            onClick={clearFilter}
          >
            Clear
          </Button>
        )}
        <Group gap={8} ml="auto" wrap="nowrap">
          <Choice
            aria-label="Sorting"
            w={124}
            clearable={false}
            options={SORTING_NAMES}
            value={SORTING_NAMES.find(
              (name) => SORTINGS[name].sort === sort && SORTINGS[name].direction === direction,
            )}
            onChange={(name) => name && changeFilter(SORTINGS[name])}
          />
          <SavedViews filter={filter} />
        </Group>
      </div>
      {showsMore && <MoreFilters filter={filter} faultyField={faultyField} choices={choices} />}
    </search>
  );
}
