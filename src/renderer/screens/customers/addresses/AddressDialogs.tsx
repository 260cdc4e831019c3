import { Checkbox, Text, TextInput } from "@mantine/core";
import { type ChangeEvent, type ReactNode, useState } from "react";
import type { BookEntry } from "../../../../shared/contract/address-book.ts";
import { Address } from "../../../components/Address.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";

interface DialogProps {
  customerId: string;
  onClose(): void;
}

export function AddDialog({
  customerId,
  onClose,
  onWarned,
}: DialogProps & { onWarned(warnings: string[]): void }): ReactNode {
  const [draft, setDraft] = useState({ label: "", asset: "", address: "", memo: "", noMemo: false });
  const adding = useAction(async () => {
    onWarned((await call("addressBook.add", { customerId, ...draft })).warnings);
    onClose();
  });
  const field = (name: "label" | "asset" | "address" | "memo") => ({
    value: draft[name],
    error: adding.errorAt(name),
    autoComplete: "off",
    spellCheck: false,
    onChange: ({ currentTarget }: ChangeEvent<HTMLInputElement>) =>
      setDraft({ ...draft, [name]: currentTarget.value }),
  });
  return (
    <FormDialog
      title="Add an address"
      confirm="Add"
      pending={adding.pending}
      problem={adding.problemOutside("label", "asset", "address", "memo")}
      onSubmit={adding.run}
      onClose={onClose}
    >
      <TextInput data-autofocus label="Label" placeholder="Cold wallet" {...field("label")} />
      <TextInput label="Asset" placeholder="BTC, or USDT:TRX with its network" {...field("asset")} />
      <TextInput
        label="Address"
        styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
        {...field("address")}
      />
      <TextInput label="Memo" placeholder="Where the network takes one" {...field("memo")} />
      {(draft.noMemo || adding.problem?.code === "memo_required") && (
        <Checkbox
          label="This address has no memo"
          checked={draft.noMemo}
          onChange={({ currentTarget }) => setDraft({ ...draft, noMemo: currentTarget.checked })}
        />
      )}
    </FormDialog>
  );
}

export function RenameDialog({ customerId, entry, onClose }: DialogProps & { entry: BookEntry }): ReactNode {
  const [label, setLabel] = useState(entry.label ?? "");
  const renaming = useAction(() =>
    call("addressBook.rename", { customerId, id: entry.id, label }).then(onClose),
  );
  return (
    <FormDialog
      title="Label this address"
      confirm="Save"
      pending={renaming.pending}
      problem={renaming.problemOutside("label")}
      onSubmit={renaming.run}
      onClose={onClose}
    >
      <TextInput
        data-autofocus
        label="Label"
        value={label}
        error={renaming.errorAt("label")}
        onChange={({ currentTarget }) => setLabel(currentTarget.value)}
      />
      <Address value={entry.address} />
    </FormDialog>
  );
}

export function RemoveDialog({ customerId, entry, onClose }: DialogProps & { entry: BookEntry }): ReactNode {
  const removing = useAction(() => call("addressBook.remove", { customerId, id: entry.id }).then(onClose));
  return (
    <FormDialog
      title="Remove this address?"
      confirm="Remove"
      danger
      pending={removing.pending}
      problem={removing.problem}
      onSubmit={removing.run}
      onClose={onClose}
    >
      <Address value={entry.address} />
      <Text>It will count as never used for this customer. Past orders keep it.</Text>
    </FormDialog>
  );
}
