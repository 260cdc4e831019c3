import { ActionIcon, Input, SegmentedControl, TextInput, Tooltip } from "@mantine/core";
import { ArrowLeftRight } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { formatAmount } from "../../../shared/money.ts";
import { type OfferedAsset, rateKindSchema, type Side } from "../../../shared/quotes.ts";
import { AssetPicker } from "./AssetPicker.tsx";
import classes from "./NewOrder.module.css";
import { chosenQuote, compareUnlessAnswered, editTrade, swapAssets, useDraft } from "./store.ts";

export const TRADE_FIELDS: readonly string[] = ["from", "to", "amount"];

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

export function TradeForm({ assets }: { assets: readonly OfferedAsset[] }): ReactNode {
  const { from, to, rate } = useDraft(({ trade }) => trade);
  const sendable = useMemo(() => assets.filter(({ canSend }) => canSend), [assets]);
  const receivable = useMemo(() => assets.filter(({ canReceive }) => canReceive), [assets]);
  return (
    <form
      className={classes.trade}
      aria-label="Trade"
      onSubmit={(event) => {
        event.preventDefault();
        compareUnlessAnswered();
      }}
    >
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
      <Input.Wrapper label="Rate" labelElement="div">
        <SegmentedControl
          aria-label="Rate"
          fullWidth
          value={rate}
          data={[
            { value: "floating", label: "Floating" },
            { value: "fixed", label: "Fixed" },
          ]}
          onChange={(value) => editTrade({ rate: rateKindSchema.parse(value) })}
        />
      </Input.Wrapper>
      {/* A form with several inputs answers Enter only if it has a submit button. */}
      <button type="submit" hidden />
    </form>
  );
}
