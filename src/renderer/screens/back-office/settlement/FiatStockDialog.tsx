import { Group, Radio, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useDebouncedValue, useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { assetFacts } from "../../../../shared/assets.ts";
import { BureauError } from "../../../../shared/errors.ts";
import type { Instruction } from "../../../../shared/instructions.ts";
import { describeMoney } from "../../../../shared/money.ts";
import type { Order } from "../../../../shared/orders.ts";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { AmountInput, SumFields, USUAL_CURRENCY } from "../fields.tsx";

const DIRECTIONS = [
  { value: "debit", label: "Debit: from the customer" },
  { value: "credit", label: "Credit: to the customer" },
  { value: "refund", label: "Refund" },
] as const;
const TYPING_MS = 200;

const isBuy = ({ send }: Order) => assetFacts(send.asset).kind === "fiat";

function describeTrade(trade: Order): string {
  const [verb, units, money] = isBuy(trade)
    ? ["bought", trade.receive, trade.send]
    : ["sold", trade.send, trade.receive];
  return `${trade.id}: ${trade.customer?.name ?? "A customer"} ${verb} ${describeMoney(units)} for ${describeMoney(money)}`;
}

interface TradePickerProps {
  connection: string;
  value: Order | null;
  error: string | undefined;
  onChange(trade: Order): void;
}

function TradePicker({ connection, value, error, onChange }: TradePickerProps): ReactNode {
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(value && typed === describeTrade(value) ? "" : typed, TYPING_MS);
  const filter = {
    connection,
    kind: "trade",
    status: "completed",
    search: search || undefined,
    limit: 50,
  } as const;
  const { data, problem } = useCall("orders.list", filter, { keepPrevious: true });
  const trades = new Map(
    [...(data?.orders ?? []), ...(value ? [value] : [])].map((trade) => [trade.id, trade]),
  );
  return (
    <Select
      label="Trade"
      data-autofocus
      placeholder="Search by customer, asset or order"
      searchable
      filter={({ options }) => options}
      nothingFoundMessage="No completed trade matches."
      data={[...trades.values()].map((trade) => ({ value: trade.id, label: describeTrade(trade) }))}
      value={value?.id ?? null}
      error={error ?? problem?.message}
      onSearchChange={setTyped}
      onChange={(id) => {
        const trade = trades.get(id ?? "");
        if (trade) onChange(trade);
      }}
    />
  );
}

export function FiatStockDialog({ connection, onClose }: { connection: string; onClose(): void }): ReactNode {
  const [subject, setSubject] = useState("trade");
  const [trade, setTrade] = useState<Order | null>(null);
  const [taxRefund, setTaxRefund] = useInputState("");
  const [direction, setDirection] = useState<(typeof DIRECTIONS)[number]["value"]>("debit");
  const [currency, setCurrency] = useState(USUAL_CURRENCY);
  const [amount, setAmount] = useInputState("");
  const [balanceAfter, setBalanceAfter] = useInputState("");

  function choose(chosen: Order): void {
    const money = isBuy(chosen) ? chosen.send : chosen.receive;
    setTrade(chosen);
    setDirection(isBuy(chosen) ? "debit" : "credit");
    setCurrency(money.asset);
    setAmount(money.amount);
  }

  function instruction(): Instruction {
    const terms = { kind: "fiat_stock", direction, currency, amount, balanceAfter } as const;
    if (subject !== "trade") return { ...terms, settles: { taxRefund } };
    if (trade?.providerOrderId) return { ...terms, settles: { trade: trade.providerOrderId } };
    throw new BureauError("invalid_input", "Choose the trade.", { field: "settles" });
  }

  return (
    <InstructionFlow
      connection={connection}
      instruction={instruction}
      reviewLabel="Review the update"
      dialog={{ title: "Update the fiat stock", onClose }}
    >
      {(errorAt) => (
        <>
          <Text c="dimmed">
            For desks that settle each trade by a bank transfer of its own. It tells {connection} that one was
            made.
          </Text>
          <Radio.Group label="The transfer was for" value={subject} onChange={setSubject}>
            <Group gap="md" my={4}>
              <Radio value="trade" label="A trade" />
              <Radio value="taxRefund" label="A tax refund" />
            </Group>
          </Radio.Group>
          {subject === "trade" ? (
            <TradePicker connection={connection} value={trade} error={errorAt("settles")} onChange={choose} />
          ) : (
            <TextInput
              label="Payment reference"
              description="As on the bank transfer."
              value={taxRefund}
              error={errorAt("settles")}
              onChange={setTaxRefund}
            />
          )}
          <SimpleGrid cols={2} spacing="sm">
            <SumFields
              connection={connection}
              amount={amount}
              currency={currency}
              errorAt={errorAt}
              onAmount={setAmount}
              onCurrency={setCurrency}
            />
            <Select
              label="Direction"
              data={[...DIRECTIONS]}
              value={direction}
              onChange={(chosen) => chosen && setDirection(chosen)}
            />
            <AmountInput
              label="Bank balance after (optional)"
              asset={currency}
              value={balanceAfter}
              error={errorAt("balanceAfter")}
              onChange={setBalanceAfter}
            />
          </SimpleGrid>
        </>
      )}
    </InstructionFlow>
  );
}
