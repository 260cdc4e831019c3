import { Combobox, Text, TextInput, useCombobox } from "@mantine/core";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { PartyKind } from "../../../../shared/customers/party.ts";
import { BureauError } from "../../../../shared/errors.ts";
import { call } from "../../../desk/call.ts";
import { useCall } from "../../../desk/use-call.ts";
import { KIND_ICONS } from "../PartyLink.tsx";
import classes from "./Ownership.module.css";

/** `kind` is null until an option is chosen, and `id` is null for a party that is still to be entered. */
export interface PartyChoice {
  name: string;
  kind: PartyKind | null;
  id: string | null;
}

export const NO_CHOICE: PartyChoice = { name: "", kind: null, id: null };

export function chosenKind({ kind }: PartyChoice): PartyKind {
  if (kind) return kind;
  throw new BureauError("invalid_input", "Type a name, and choose from the list.", { field: "name" });
}

/** Enters the party if it is new, and puts its id into the choice so that a second try does not enter it again. */
export async function enteredId(
  choice: PartyChoice,
  onEntered: (choice: PartyChoice) => void,
): Promise<string> {
  const id = choice.id ?? (await call("parties.create", { kind: chosenKind(choice), name: choice.name })).id;
  onEntered({ ...choice, id });
  return id;
}

interface PartyFieldProps {
  label: string;
  /** Leave it out to offer both kinds. */
  kind?: PartyKind;
  excludedIds?: string[];
  value: PartyChoice;
  error: string | undefined;
  onChange(choice: PartyChoice): void;
}

/** Offers the parties that the workspace has before it offers to enter another. */
export function PartyField({
  label,
  kind,
  excludedIds = [],
  value,
  error,
  onChange,
}: PartyFieldProps): ReactNode {
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const name = value.name.trim();
  const { data, loading } = useCall(
    "parties.search",
    { search: name, kind, limit: 8 },
    { enabled: combobox.dropdownOpened, keepPrevious: true },
  );
  const known = data?.parties.filter(({ id }) => !excludedIds.includes(id)) ?? [];
  const newKinds: PartyKind[] = name === "" ? [] : kind ? [kind] : ["person", "company"];
  const options = [
    ...known.map((party) => ({
      key: party.id,
      choice: party,
      Icon: KIND_ICONS[party.kind],
      text: party.name,
      hint: party.hint,
    })),
    ...newKinds.map((each) => ({
      key: each,
      choice: { name, kind: each, id: null },
      Icon: Plus,
      text: `New ${each}: ${name}`,
      hint: "",
    })),
  ];
  /** Tab takes the option that the arrows are on, or else the only party that matches. */
  function takeOnLeaving(): void {
    if (!combobox.dropdownOpened) return;
    const isOnlyMatch = name !== "" && !loading && known.length === 1;
    const option = options[combobox.getSelectedOptionIndex()] ?? (isOnlyMatch ? options[0] : undefined);
    if (option) onChange(option.choice);
  }
  const ChosenIcon = value.kind && KIND_ICONS[value.kind];
  return (
    <Combobox
      store={combobox}
      width={320}
      position="bottom-start"
      onOptionSubmit={(chosen) => {
        onChange(options.find(({ key }) => key === chosen)?.choice ?? NO_CHOICE);
        combobox.closeDropdown();
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          flex={1}
          label={label}
          placeholder="Find or name one"
          data-autofocus
          data-party-field
          rightSection={ChosenIcon && <ChosenIcon size={14} />}
          value={value.name}
          error={error}
          onChange={({ currentTarget }) => {
            onChange({ ...NO_CHOICE, name: currentTarget.value });
            combobox.openDropdown();
          }}
          onClick={() => combobox.openDropdown()}
          onKeyDown={({ key }) => key === "Tab" && takeOnLeaving()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={options.length === 0}>
        <Combobox.Options aria-label="Parties">
          {options.map(({ key, Icon, text, hint }) => (
            <Combobox.Option key={key} value={key} className={classes.party}>
              <Icon size={14} />
              <Text truncate>{text}</Text>
              <Text size="xs" c="dimmed" truncate>
                {hint}
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
