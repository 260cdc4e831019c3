import { ActionIcon, Group, NativeSelect, Text } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { SearchInput } from "../../../components/SearchInput.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { changeFilter, chooseCurrency, refreshCatalogue, useMarkets } from "./store.ts";

function SearchBox(): ReactNode {
  const search = useMarkets(({ filter }) => filter.search);
  return (
    <SearchInput
      label="Search assets"
      placeholder="Symbol, name or tag"
      value={search}
      onChange={(text) => changeFilter({ search: text })}
    />
  );
}

const Choices = memo(function Choices({ connection }: { connection: string }): ReactNode {
  const group = useMarkets(({ filter }) => filter.group);
  const tag = useMarkets(({ filter }) => filter.tag);
  const chosenCurrency = useMarkets(({ currency }) => currency);
  const catalogue = useMarkets((store) => store.catalogue?.read?.value);
  const tagGroups = useCall("markets.tags", { connection }).data?.read?.value;
  const { groups, tags } = useMemo(() => {
    const assets = catalogue?.assets ?? [];
    const sorted = (words: string[]) => [...new Set(words)].sort();
    return {
      groups: sorted(assets.map((each) => each.group)),
      tags: sorted(assets.flatMap((each) => each.tags)),
    };
  }, [catalogue]);
  // The provider's list only sorts the tags under headings, so the filter works without it.
  const headed = Map.groupBy(
    tags,
    (each) => tagGroups?.find((known) => known.tags.includes(each))?.title ?? "Other",
  );
  const currencies = catalogue?.currencies ?? [
    { value: "", label: "Usual" },
    ...(chosenCurrency ? [chosenCurrency] : []),
  ];
  return (
    <>
      <NativeSelect
        size="xs"
        aria-label="Group"
        data={[{ value: "", label: "All groups" }, ...groups]}
        value={group ?? ""}
        onChange={({ currentTarget }) => changeFilter({ group: currentTarget.value || null })}
      />
      <NativeSelect
        size="xs"
        aria-label="Tag"
        data={[
          { value: "", label: "All tags" },
          ...[...headed].map(([title, items]) => ({ group: title, items })),
        ]}
        value={tag ?? ""}
        onChange={({ currentTarget }) => changeFilter({ tag: currentTarget.value || null })}
      />
      <NativeSelect
        size="xs"
        aria-label="Currency"
        data={currencies}
        value={catalogue?.currency ?? chosenCurrency ?? ""}
        onChange={({ currentTarget }) => chooseCurrency(connection, currentTarget.value || null)}
      />
    </>
  );
});

const Refresh = memo(function Refresh({ connection }: { connection: string }): ReactNode {
  const isLoading = useMarkets((store) => store.isLoading);
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      aria-label="Refresh prices"
      loading={isLoading}
      onClick={() => refreshCatalogue(connection)}
    >
      <RefreshCw size={14} />
    </ActionIcon>
  );
});

export function CatalogueBar({ connection, shown }: { connection: string; shown: number }): ReactNode {
  const read = useMarkets((store) => store.catalogue?.read);
  const total = read?.value.assets.length ?? 0;
  return (
    <Group gap="xs">
      <SearchBox />
      <Choices connection={connection} />
      <Text size="xs" c="dimmed" ml="auto">
        {read && (
          <>
            <span role="status">
              {shown < total && `${shown.toLocaleString("en")} of `}
              {total.toLocaleString("en")} assets
            </span>
            {" · Prices read "}
            <Age since={read.at} />
          </>
        )}
      </Text>
      <Refresh connection={connection} />
    </Group>
  );
}
