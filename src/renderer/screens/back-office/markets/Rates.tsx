import { Group, Stack, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Asset } from "../../../../shared/assets.ts";
import type { PanelResult } from "../../../../shared/back-office/panel.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { CustomerPicker } from "../../../components/CustomerPicker.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Figure } from "../../../components/Figure.tsx";
import { PanelProblem } from "../../../components/Panel.tsx";
import { Section } from "../../../components/Section.tsx";
import { Age } from "../../../components/Time.tsx";
import { type Loaded, useCall } from "../../../desk/use-call.ts";
import { ProviderAssetPicker } from "../ProviderAssetPicker.tsx";
import type { Priced } from "./AssetPanels.tsx";

const TYPING_PAUSE_MS = 400;

/** A problem with what was typed is shown at its field instead. */
function Trouble({ loaded: { data, problem, reload } }: { loaded: Loaded<PanelResult<unknown>> }): ReactNode {
  const shown = problem ?? data?.problem;
  return !shown?.field && <PanelProblem problem={shown} rawReply={data?.rawReply} onRetry={reload} />;
}

function errorAt(field: string, { data }: Loaded<PanelResult<unknown>>): string | undefined {
  return data?.problem?.field === field ? data.problem.message : undefined;
}

export function Rates({ priced: { connection, id }, symbol }: { priced: Priced; symbol: string }): ReactNode {
  const [to, setTo] = useState<Asset | null>(null);
  const [typed, setTyped] = useState("");
  const [amount] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const [pair, options] = [{ connection, id, to: to ?? "" }, { enabled: to !== null }];
  const exchange = useCall("markets.exchangeRate", pair, options);
  const swap = useCall("markets.swapRate", { ...pair, amount }, options);
  const rate = ({ data, loading }: typeof swap) =>
    loading
      ? "Asking…"
      : data?.read && (
          <>
            1 {symbol} = <Figure value={data.read.value} asset={to} />, read <Age since={data.read.at} />
          </>
        );
  return (
    <Section title="Rates" description="A guide only. An order gets a firm quote.">
      <Stack gap="sm">
        <Group align="flex-start" gap="sm">
          <ProviderAssetPicker connection={connection} label="Against" value={to} onChange={setTo} />
          <TextInput
            label={`${symbol} to swap`}
            placeholder="Optional"
            inputMode="decimal"
            maxLength={LIMITS.amountCharacters}
            value={typed}
            error={errorAt("amount", swap)}
            onChange={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </Group>
        <FactList
          facts={[
            ["Exchange rate", rate(exchange)],
            ["Swap rate", rate(swap)],
          ]}
        />
        <Trouble loaded={exchange} />
        <Trouble loaded={swap} />
      </Stack>
    </Section>
  );
}

export function CustomerPrices({ priced }: { priced: Priced }): ReactNode {
  const [customerId, setCustomerId] = useState<string | null>(null);
  const loaded = useCall(
    "markets.customerPrices",
    { ...priced, customerId: customerId ?? "" },
    { enabled: customerId !== null },
  );
  const read = loaded.data?.read;
  return (
    <Section title="A customer's price" description="Of one unit, with the provider's fees.">
      <Stack gap="sm">
        <CustomerPicker value={customerId} error={errorAt("customerId", loaded)} onChange={setCustomerId} />
        {read && (
          <FactList
            labelWidth={180}
            facts={[
              ["To buy", <Figure key="buy" value={read.value.buy} asset={priced.currency} decimals={2} />],
              ["To sell", <Figure key="sell" value={read.value.sell} asset={priced.currency} decimals={2} />],
              ["Read", <Age key="read" since={read.at} />],
            ]}
          />
        )}
        <Trouble loaded={loaded} />
      </Stack>
    </Section>
  );
}
