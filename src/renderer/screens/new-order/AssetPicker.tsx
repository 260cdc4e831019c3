import { Combobox, Group, InputBase, Text, useCombobox } from "@mantine/core";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { type Asset, assetFacts } from "../../../shared/assets.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { indexAssets, searchAssets } from "./asset-search.ts";

const SHOWN_ASSETS = 50;

interface AssetPickerProps {
  label: string;
  assets: readonly OfferedAsset[];
  value: Asset | null;
  error: string | undefined;
  autoFocus?: boolean;
  onChange(asset: Asset): void;
}

function withNetwork(asset: Asset): string {
  const { unit, via } = assetFacts(asset);
  return via ? `${unit} · ${via}` : unit;
}

export function AssetPicker({
  label,
  assets,
  value,
  error,
  autoFocus,
  onChange,
}: AssetPickerProps): ReactNode {
  const [search, setSearch] = useState<string | null>(null);
  const combobox = useCombobox({ onDropdownClose: () => setSearch(null) });
  const entries = useMemo(() => indexAssets(assets), [assets]);
  const matches = useMemo(() => searchAssets(entries, search ?? ""), [entries, search]);
  const { selectFirstOption, resetSelectedOption } = combobox;
  useEffect(() => {
    if (search && matches.length > 0) selectFirstOption();
    else resetSelectedOption();
  }, [search, matches, selectFirstOption, resetSelectedOption]);
  // An asset may be filled in after the focus has come, and typing must still replace it.
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (value && search === null && document.activeElement === input.current) input.current?.select();
  }, [value, search]);

  return (
    <Combobox
      store={combobox}
      width={340}
      position="bottom-start"
      shadow="md"
      keepMounted={false}
      withinPortal={false}
      onOptionSubmit={(asset) => {
        onChange(asset);
        combobox.closeDropdown();
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <InputBase
          ref={input}
          label={label}
          placeholder="Ticker, name or network"
          value={search ?? (value ? withNetwork(value) : "")}
          error={error}
          autoFocus={autoFocus}
          data-autofocus
          spellCheck={false}
          rightSection={<Combobox.Chevron />}
          rightSectionPointerEvents="none"
          onChange={({ currentTarget }) => {
            setSearch(currentTarget.value);
            combobox.openDropdown();
          }}
          onFocus={({ currentTarget }) => currentTarget.select()}
          onClick={({ currentTarget }) => {
            if (search === null) currentTarget.select();
            combobox.openDropdown();
          }}
          onKeyDown={({ key }) => key === "Tab" && search && combobox.clickSelectedOption()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label={label} mah={300} style={{ overflowY: "auto" }}>
          {matches.slice(0, SHOWN_ASSETS).map(({ asset, name }) => (
            <Combobox.Option key={asset} value={asset}>
              <Group justify="space-between" wrap="nowrap">
                <Text fw={500} flex="none">
                  {withNetwork(asset)}
                </Text>
                <Text size="xs" truncate>
                  {name !== assetFacts(asset).via && name}
                </Text>
              </Group>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {matches.length === 0 && (
          <Combobox.Empty>
            {entries.length > 0 ? "No connection offers this." : "No connection has listed its assets yet."}
          </Combobox.Empty>
        )}
        {matches.length > SHOWN_ASSETS && (
          <Combobox.Footer fz="xs" c="dimmed">
            Type to find the other {matches.length - SHOWN_ASSETS}.
          </Combobox.Footer>
        )}
      </Combobox.Dropdown>
    </Combobox>
  );
}
