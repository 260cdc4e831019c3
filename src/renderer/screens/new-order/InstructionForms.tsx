import { Box, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { type ChangeEvent, type ReactNode, useMemo } from "react";
import { assetFacts } from "../../../shared/assets.ts";
import { BureauError } from "../../../shared/errors.ts";
import type { Instruction } from "../../../shared/instructions.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { CustomerPicker } from "../../components/CustomerPicker.tsx";
import { InstructionFlow } from "../../components/InstructionFlow.tsx";
import { focusFirst } from "../../desk/focus.ts";
import { useCall } from "../../desk/use-call.ts";
import { useKeys } from "../../desk/use-keys.ts";
import { createDeskStore } from "../../desk/workspace.ts";
import { AssetPicker } from "./AssetPicker.tsx";
import classes from "./NewOrder.module.css";
import { chooseCustomer, clearDraft, useDraft } from "./store.ts";

const BLANK = {
  connection: "",
  reference: "",
  from: "",
  to: "",
  amount: "",
  targetPrice: "",
  currency: "EUR",
  price: "",
  payerName: "",
  payerBirthDate: "",
};
const useTyped = createDeskStore(() => BLANK);

export function clearInstructions(): void {
  useTyped.setState(BLANK);
}

function bound(typed: typeof BLANK, name: keyof typeof BLANK) {
  return {
    autoComplete: "off",
    value: typed[name],
    onChange: ({ currentTarget }: ChangeEvent<HTMLInputElement>) =>
      useTyped.setState({ [name]: currentTarget.value }),
  };
}

function chosenAmong(connections: readonly string[], typed: typeof BLANK): string {
  return connections.find((name) => name === typed.connection) ?? connections[0] ?? "";
}

const FIGURE = { inputMode: "decimal", classNames: { input: classes.amount } } as const;

interface FormProps {
  /** Those that take this kind of order. */
  connections: readonly string[];
  assets: readonly OfferedAsset[];
}

interface FrameProps extends Pick<FormProps, "connections"> {
  about: string;
  instruction: Instruction | (() => Instruction);
  children(errorAt: (field: string) => string | undefined): ReactNode;
}

/** What every instruction has: whom it is for, where it goes, and a reference. The customer is the screen's. */
function Frame({ connections, about, instruction, children }: FrameProps): ReactNode {
  const typed = useTyped();
  const customerId = useDraft(({ trade }) => trade.customerId);
  const connection = chosenAmong(connections, typed);
  // The form does not take the focus by itself, or ] could not turn past it.
  useKeys({ e: { does: "Go to the form", run: () => focusFirst("input") } });
  const forget = () => {
    clearInstructions();
    clearDraft();
  };
  return (
    <Box maw={620}>
      <Text c="dimmed" mb="md">
        {about}
      </Text>
      <InstructionFlow
        connection={connection}
        customerId={customerId}
        instruction={instruction}
        reference={typed.reference}
        onPlaced={forget}
      >
        {(errorAt) => (
          <SimpleGrid cols={2} spacing="sm">
            <div>
              <CustomerPicker value={customerId} error={errorAt("customerId")} onChange={chooseCustomer} />
            </div>
            <Select
              label="Connection"
              allowDeselect={false}
              data={connections}
              value={connection}
              error={errorAt("connection")}
              onChange={(name) => name && useTyped.setState({ connection: name })}
            />
            {children(errorAt)}
            <TextInput
              label="Reference"
              placeholder="Optional"
              maxLength={LIMITS.referenceCharacters}
              error={errorAt("reference")}
              {...bound(typed, "reference")}
            />
          </SimpleGrid>
        )}
      </InstructionFlow>
    </Box>
  );
}

export function LimitOrderForm({ connections, assets }: FormProps): ReactNode {
  const typed = useTyped();
  const { from, to, amount, targetPrice } = typed;
  // It is settled within an account, so no payment rail comes into it.
  const tradable = useMemo(
    () => assets.filter(({ asset }) => ["crypto", "fiat"].includes(assetFacts(asset).kind)),
    [assets],
  );
  const [leaves, arrives] = [assetFacts(from), assetFacts(to)];
  const [traded, currency] = leaves.kind === "crypto" ? [leaves, arrives] : [arrives, leaves];
  const instruction = (): Instruction => {
    if (from && to) return { kind: "limit_order", from, to, amount, targetPrice };
    throw new BureauError("invalid_asset", "Choose an asset.", { field: from ? "to" : "from" });
  };
  return (
    <Frame
      connections={connections}
      about="Trades for a customer when the market reaches a price. Until then it waits on the board, and can be cancelled."
      instruction={instruction}
    >
      {(errorAt) => (
        <>
          {(["from", "to"] as const).map((side) => (
            <div key={side}>
              <AssetPicker
                label={side === "from" ? "From" : "To"}
                assets={tradable}
                value={typed[side] || null}
                error={errorAt(side)}
                onChange={(asset) => useTyped.setState({ [side]: asset })}
              />
            </div>
          ))}
          <TextInput
            label={from ? `Amount, in ${leaves.unit}` : "Amount"}
            error={errorAt("amount")}
            {...FIGURE}
            {...bound(typed, "amount")}
          />
          <TextInput
            label={from && to ? `Target price, in ${currency.unit} per ${traded.unit}` : "Target price"}
            error={errorAt("targetPrice")}
            {...FIGURE}
            {...bound(typed, "targetPrice")}
          />
        </>
      )}
    </Frame>
  );
}

export function PaymentForm({ connections }: FormProps): ReactNode {
  const typed = useTyped();
  const { currency, price } = typed;
  const customerId = useDraft(({ trade }) => trade.customerId);
  const customer = useCall("parties.get", { id: customerId ?? "" }, { enabled: customerId !== null }).data;
  const person = customer?.kind === "person" ? customer : undefined;
  // A customer pays for themselves, unless another payer is named.
  const usual = typed.payerName.trim() === "" ? person : undefined;
  const payerName = usual?.name ?? typed.payerName;
  const payerBirthDate = typed.payerBirthDate || (usual?.facts.birthDate ?? "");
  const offered = useCall("assets.currencies", { connection: chosenAmong(connections, typed) });
  return (
    <Frame
      connections={connections}
      about="Makes a link at which someone pays the desk in crypto, for a price that is set in a currency."
      instruction={{ kind: "payment", currency, amount: price, payerName, payerBirthDate }}
    >
      {(errorAt) => (
        <>
          <TextInput label="Amount" error={errorAt("amount")} {...FIGURE} {...bound(typed, "price")} />
          <Select
            label="Currency"
            allowDeselect={false}
            data={[...new Set([currency, ...(offered.data?.currencies ?? [])])].sort()}
            value={currency}
            error={errorAt("currency") ?? offered.problem?.message}
            onChange={(chosen) => chosen && useTyped.setState({ currency: chosen })}
          />
          <TextInput
            label="Payer's name"
            placeholder={person?.name}
            error={errorAt("payerName")}
            {...bound(typed, "payerName")}
          />
          <TextInput
            label="Payer's date of birth"
            placeholder={usual?.facts.birthDate ?? "YYYY-MM-DD"}
            error={errorAt("payerBirthDate")}
            {...bound(typed, "payerBirthDate")}
          />
        </>
      )}
    </Frame>
  );
}
