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
