import { CloseButton, Combobox, Group, Text, TextInput, useCombobox } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { LIMITS } from "../../shared/limits.ts";
import { useCall } from "../desk/use-call.ts";
import { CaseBadge } from "./CaseBadge.tsx";

const MOST_OPTIONS = 8;

interface CustomerPickerProps {
  label?: string;
  placeholder?: string;
  /** A customer's id. */
  value: string | null;
  error?: string;
  onChange(customerId: string | null): void;
}

/** Finds a customer as one types. The choice stands until another is made or it is cleared. */
export function CustomerPicker(props: CustomerPickerProps): ReactNode {
  const { label = "Customer", placeholder = "Name, e-mail or id", value, error, onChange } = props;
  const [search, setSearch] = useState<string | null>(null);
  const combobox = useCombobox({ onDropdownClose: () => setSearch(null) });
  const chosen = useCall("parties.get", { id: value ?? "" }, { enabled: value !== null });
  const found = useCall(
    "customers.list",
    { search: search?.trim() || undefined, limit: MOST_OPTIONS },
    { enabled: combobox.dropdownOpened, keepPrevious: true },
  );
  const customers = found.data?.customers ?? [];
  // Enter must never take a customer who matched only what was typed before.
  const bestId = search && !found.loading ? customers[0]?.id : undefined;
  const { selectFirstOption, resetSelectedOption } = combobox;
  useEffect(() => {
    if (bestId) selectFirstOption();
    else resetSelectedOption();
  }, [bestId, selectFirstOption, resetSelectedOption]);

  return (
    <Combobox
      store={combobox}
      width={420}
      position="bottom-start"
      keepMounted={false}
      onOptionSubmit={(id) => {
        onChange(id);
        combobox.closeDropdown();
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          label={label}
          placeholder={placeholder}
          maxLength={LIMITS.fieldCharacters}
          value={search ?? chosen.data?.name ?? value ?? ""}
          error={error ?? chosen.problem?.message}
          rightSectionPointerEvents={value === null ? "none" : "all"}
          rightSection={
            value === null ? (
              <Combobox.Chevron />
            ) : (
              <CloseButton size="sm" aria-label="Clear the choice" onClick={() => onChange(null)} />
            )
          }
          onChange={({ currentTarget }) => {
            setSearch(currentTarget.value);
            combobox.openDropdown();
          }}
          onFocus={({ currentTarget }) => currentTarget.select()}
          onClick={() => combobox.openDropdown()}
          onKeyDown={({ key }) => key === "Tab" && bestId && combobox.clickSelectedOption()}
          onBlur={() => {
            if (search === "") onChange(null);
            combobox.closeDropdown();
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Customers">
          {customers.map(({ id, name, hint, case: { state } }) => (
            <Combobox.Option key={id} value={id}>
              <Group justify="space-between" gap="xs" wrap="nowrap">
                <Text truncate>
                  {name}
                  <Text span display="block" size="xs" opacity={0.8} truncate>
                    {hint || id}
                  </Text>
                </Text>
                <CaseBadge state={state} />
              </Group>
            </Combobox.Option>
          ))}
          {customers.length === 0 && (
            <Combobox.Empty>
              {found.problem?.message ?? (found.loading ? "Searching…" : "No customer matches.")}
            </Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
