import { Select, SimpleGrid, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { Decimal, toAmount } from "../../../../shared/money.ts";
import type { DeskNotice } from "../../../../shared/notices.ts";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { SumFields, USUAL_CURRENCY } from "../fields.tsx";

const SCHEMES = [
  { value: "classic", label: "SEPA" },
  { value: "instant", label: "SEPA Instant" },
] as const;

interface DepositDialogProps {
  connection: string;
  /** The request to top up that it starts from. */
  request: DeskNotice | null;
  onClose(): void;
}

export function DepositDialog({ connection, request, onClose }: DepositDialogProps): ReactNode {
  const [currency, setCurrency] = useState(request?.unit ?? USUAL_CURRENCY);
  const [amount, setAmount] = useInputState(request?.amount ? toAmount(new Decimal(request.amount)) : "");
  const [paymentReference, setPaymentReference] = useInputState("");
  const [scheme, setScheme] = useState<"classic" | "instant" | null>("classic");
  const isEuro = currency === "EUR";
  const answered = request && (request.unit ?? currency) === currency ? request.reference : undefined;
  const sepa = (isEuro && scheme) || undefined;
  return (
    <InstructionFlow
      connection={connection}
      instruction={{
        kind: "settlement_deposit",
        currency,
        amount,
        paymentReference,
        sepa,
        request: answered,
      }}
      reviewLabel="Review the deposit"
      dialog={{ title: "Announce a deposit", onClose }}
    >
      {(errorAt) => (
        <>
          <SimpleGrid cols={2} spacing="sm">
            <SumFields
              connection={connection}
              amount={amount}
              currency={currency}
              errorAt={errorAt}
              onAmount={setAmount}
              onCurrency={setCurrency}
            />
          </SimpleGrid>
          {isEuro && (
            <Select
              label="Sent by"
              allowDeselect={false}
              data={[...SCHEMES]}
              value={scheme}
              onChange={setScheme}
            />
          )}
          <TextInput
            label="Payment reference"
            description={`The code agreed with ${connection}, if there is one. Left blank, Bureau makes one of ten digits.`}
            value={paymentReference}
            error={errorAt("paymentReference")}
            onChange={setPaymentReference}
          />
        </>
      )}
    </InstructionFlow>
  );
}
