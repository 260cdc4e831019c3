import { ActionIcon, Input, SegmentedControl, TextInput, Tooltip } from "@mantine/core";
import { ArrowLeftRight } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { assetFacts } from "../../../shared/assets.ts";
import { formatAmount } from "../../../shared/money.ts";
import type { OfferedAsset, Side } from "../../../shared/quotes.ts";
import { CustomerPicker } from "../../components/CustomerPicker.tsx";
import { AssetPicker } from "./AssetPicker.tsx";
import classes from "./NewOrder.module.css";
import { chosenQuote, editTrade, swapAssets, useDraft } from "./store.ts";

export const TRADE_FIELDS: readonly string[] = ["from", "to", "amount", "promoCode"];

function useErrorAt(field: string): string | undefined {
  return useDraft(({ problem }) => (problem?.field === field ? problem.message : undefined));
}

/** Typing in either amount names that side. The other then shows what the chosen quote makes of it. */
function AmountInput({ side, label }: { side: Side; label: string }): ReactNode {
  const typed = useDraft(({ trade }) => (trade.side === side ? trade.amount : null));
  const quoted = useDraft((draft) => chosenQuote(draft)?.[side].amount);
  const error = useErrorAt("amount");
  return (
    <TextInput
      label={label}
      inputMode="decimal"
      autoComplete="off"
      classNames={{ input: classes.amount }}
      value={typed ?? ""}
      placeholder={quoted && formatAmount(quoted)}
      error={typed !== null && error}
      onChange={({ currentTarget }) => editTrade({ side, amount: currentTarget.value })}
    />
  );
}

interface SwitchProps<Value extends string> {
  label: string;
  value: Value;
  titles: Record<Value, string>;
  onChange(value: Value): void;
}

function Switch<Value extends string>({ label, titles, ...control }: SwitchProps<Value>): ReactNode {
  const data = (Object.keys(titles) as Value[]).map((value) => ({ value, label: titles[value] }));
  return (
    <Input.Wrapper label={label} labelElement="div">
      <SegmentedControl aria-label={label} fullWidth data={data} {...control} />
    </Input.Wrapper>
  );
}

/** Whom the trade is for, and what else some providers price it by. */
function Terms(): ReactNode {
  const { from, to, customerId, pay, promoCode } = useDraft(({ trade }) => trade);
  const hasCurrency = [from, to].some((asset) => asset && assetFacts(asset).kind === "fiat");
  return (
    <div className={classes.terms}>
      <div>
        <CustomerPicker
          placeholder="Optional: name, e-mail or id"
          value={customerId}
          onChange={(id) => editTrade({ customerId: id })}
        />
      </div>
      <TextInput
        label="Promo code"
        placeholder="Optional"
        autoComplete="off"
        w={150}
        value={promoCode}
        error={useErrorAt("promoCode")}
        onChange={({ currentTarget }) => editTrade({ promoCode: currentTarget.value })}
      />
      {hasCurrency && (
        <Switch
          label="Paid by"
          value={pay}
          titles={{ bank: "Bank", card: "Card" }}
          onChange={(value) => editTrade({ pay: value })}
        />
      )}
    </div>
  );
}

interface TradeFormProps {
  assets: readonly OfferedAsset[];
  onSubmit(): void;
}

export function TradeForm({ assets, onSubmit }: TradeFormProps): ReactNode {
  const { from, to, rate } = useDraft(({ trade }) => trade);
  const sendable = useMemo(() => assets.filter(({ canSend }) => canSend), [assets]);
  const receivable = useMemo(() => assets.filter(({ canReceive }) => canReceive), [assets]);
  return (
    <form
      aria-label="Trade"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <Terms />
      <div className={classes.trade}>
        <AssetPicker
          label="From"
          assets={sendable}
          value={from}
          error={useErrorAt("from")}
          autoFocus
          onChange={(asset) => editTrade({ from: asset })}
        />
        <AmountInput side="send" label="Amount to send" />
        <Tooltip label="Swap the assets">
          <ActionIcon
            className={classes.swap}
            variant="subtle"
            color="gray"
            size="input-sm"
            aria-label="Swap the assets"
            onClick={swapAssets}
          >
            <ArrowLeftRight size={16} />
          </ActionIcon>
        </Tooltip>
        <AssetPicker
          label="To"
          assets={receivable}
          value={to}
          error={useErrorAt("to")}
          onChange={(asset) => editTrade({ to: asset })}
        />
        <AmountInput side="receive" label="Amount to receive" />
        <Switch
          label="Rate"
          value={rate}
          titles={{ floating: "Floating", fixed: "Fixed" }}
          onChange={(value) => editTrade({ rate: value })}
        />
      </div>
      {/* A form with several inputs answers Enter only if it has a submit button. */}
      <button type="submit" hidden />
    </form>
  );
}
