import { Button, CloseButton, Group, Text } from "@mantine/core";
import { randomId, useListState } from "@mantine/hooks";
import { Plus } from "lucide-react";
import { type ChangeEvent, type ReactNode, useState } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import type { Lot, Transfer } from "../../../../shared/back-office/transfers.ts";
import { DayInput } from "../../../components/DayInput.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { AmountInput, CurrencySelect, USUAL_CURRENCY } from "../fields.tsx";
import { AMOUNT } from "../RecordTable.tsx";

const newLot = (amount = "") => ({ key: randomId(), amount, acquiredOn: "", price: "" });

export function DeclareDialog({
  account,
  deposit,
  onClose,
}: {
  account: AtAccount;
  deposit: Transfer;
  onClose(): void;
}): ReactNode {
  const [currency, setCurrency] = useState(USUAL_CURRENCY);
  const [lots, { append, remove, setItemProp }] = useListState([newLot(deposit.amount ?? "")]);
  const declaring = useAction(() =>
    call("transfers.declare", { ...account, id: deposit.id, currency, lots }).then(onClose),
  );
  const input = (index: number, part: keyof Lot) => ({
    flex: 1,
    value: lots[index]?.[part],
    error: declaring.errorAt(`lots.${index}.${part}`),
    onChange: (event: ChangeEvent<HTMLInputElement>) => setItemProp(index, part, event.currentTarget.value),
  });
  return (
    <FormDialog
      title="Declare a deposit for tax"
      confirm="Declare"
      pending={declaring.pending}
      problem={/^lots\./.test(declaring.problem?.field ?? "") ? null : declaring.problem}
      onSubmit={declaring.run}
      onClose={onClose}
    >
      <FactList labelWidth={70} facts={[["Deposit", AMOUNT.cell(deposit)]]} />
      <Text>
        Say when and at what price the customer acquired it. Bureau cannot change a declaration afterwards.
      </Text>
      <CurrencySelect connection={account.connection} value={currency} onChange={setCurrency} />
      {lots.map(({ key }, index) => (
        <Group
          key={key}
          role="group"
          aria-label={`Purchase ${index + 1}`}
          gap="xs"
          align="flex-start"
          wrap="nowrap"
        >
          <AmountInput asset={deposit.asset} {...input(index, "amount")} />
          <DayInput label="Acquired on" data-autofocus {...input(index, "acquiredOn")} />
          <AmountInput label="Price of one" asset={currency} {...input(index, "price")} />
          {lots.length > 1 && (
            <CloseButton mt={24} aria-label={`Remove purchase ${index + 1}`} onClick={() => remove(index)} />
          )}
        </Group>
      ))}
      <Button
        size="xs"
        variant="default"
        w="fit-content"
        leftSection={<Plus size={14} />}
        onClick={() => append(newLot())}
      >
        Add another purchase
      </Button>
    </FormDialog>
  );
}
