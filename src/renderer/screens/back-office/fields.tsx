import { Select, Text, TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import { type Asset, assetFacts, isHeld } from "../../../shared/assets.ts";
import { useCall } from "../../desk/use-call.ts";

export const USUAL_CURRENCY = "EUR";

export function isCoin(asset: Asset): boolean {
  return assetFacts(asset).kind === "crypto" && (!isHeld(asset) || asset.endsWith(":HELD"));
}

interface CurrencySelectProps {
  connection: string;
  /** Small, and with its label hidden, for a panel's heading. */
  compact?: boolean;
  value: string;
  error?: string;
  onChange(currency: string): void;
}

export function CurrencySelect({ connection, compact, onChange, ...props }: CurrencySelectProps): ReactNode {
  const currencies = useCall("portfolio.currencies", { connection }).data?.currencies;
  return (
    <Select
      {...props}
      {...(compact ? { size: "xs", w: 80, "aria-label": "Currency" } : { label: "Currency" })}
      data={currencies ?? [props.value]}
      allowDeselect={false}
      onChange={(currency) => currency && onChange(currency)}
    />
  );
}

export function AmountInput({ asset, ...props }: TextInputProps & { asset: Asset | null }): ReactNode {
  const unit = asset && (
    <Text size="xs" c="dimmed">
      {assetFacts(asset).unit}
    </Text>
  );
  return (
    <TextInput
      label="Amount"
      inputMode="decimal"
      autoComplete="off"
      rightSection={unit}
      rightSectionWidth={52}
      {...props}
    />
  );
}

interface SumFieldsProps extends Pick<CurrencySelectProps, "connection"> {
  label?: string;
  amount: string;
  currency: string;
  errorAt(field: string): string | undefined;
  onAmount(amount: string): void;
  onCurrency(currency: string): void;
}

/** An amount and its currency, as two cells of a grid. */
export function SumFields({
  connection,
  label = "Amount",
  amount,
  currency,
  errorAt,
  onAmount,
  onCurrency,
}: SumFieldsProps): ReactNode {
  return (
    <>
      <AmountInput
        label={label}
        data-autofocus
        asset={currency}
        value={amount}
        error={errorAt("amount")}
        onChange={({ currentTarget }) => onAmount(currentTarget.value)}
      />
      <CurrencySelect
        connection={connection}
        value={currency}
        error={errorAt("currency")}
        onChange={onCurrency}
      />
    </>
  );
}
