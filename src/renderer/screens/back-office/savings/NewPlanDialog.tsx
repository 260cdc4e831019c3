import { Select, SimpleGrid, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { type Asset, assetFacts } from "../../../../shared/assets.ts";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { frequencySchema, type Schedule, WEEKDAYS } from "../../../../shared/schedules.ts";
import { InstructionFlow } from "../../../components/InstructionFlow.tsx";
import { Time } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { SumFields, USUAL_CURRENCY } from "../fields.tsx";
import { ProviderAssetPicker } from "../ProviderAssetPicker.tsx";

const FREQUENCIES = [
  { value: "weekly", label: "Every week" },
  { value: "biweekly", label: "Every two weeks" },
  { value: "monthly", label: "Every month" },
];
const DAYS_OF_WEEK = WEEKDAYS.map((label, index) => ({ value: String(index + 1), label }));
const DAYS_OF_MONTH = Array.from({ length: 31 }, (_, index) => String(index + 1));

const isNoCurrency = (asset: Asset) => assetFacts(asset).kind === "crypto";

export function NewPlanDialog({ account, onClose }: { account: AtAccount; onClose(): void }): ReactNode {
  const { connection } = account;
  const [asset, setAsset] = useState<Asset | null>(null);
  const [currency, setCurrency] = useState(USUAL_CURRENCY);
  const [amount, setAmount] = useInputState("");
  const [schedule, setSchedule] = useState<Schedule>({ frequency: "monthly", day: 1 });
  const first = useCall("savings.firstPurchase", { connection, ...schedule });
  const isMonthly = schedule.frequency === "monthly";

  function changeFrequency(chosen: string | null): void {
    const frequency = frequencySchema.parse(chosen);
    setSchedule({ frequency, day: (frequency === "monthly") === isMonthly ? schedule.day : 1 });
  }

  return (
    <InstructionFlow
      {...account}
      instruction={{ kind: "savings_plan", asset: asset ?? "", currency, amount, ...schedule }}
      reviewLabel="Review the plan"
      dialog={{ title: "New savings plan", onClose }}
    >
      {(errorAt) => (
        <>
          <ProviderAssetPicker
            connection={connection}
            label="Buys"
            only={isNoCurrency}
            value={asset}
            error={errorAt("asset")}
            onChange={setAsset}
          />
          <SimpleGrid cols={2} spacing="sm">
            <SumFields
              connection={connection}
              label="Amount each time"
              amount={amount}
              currency={currency}
              errorAt={errorAt}
              onAmount={setAmount}
              onCurrency={setCurrency}
            />
            <Select
              label="How often"
              allowDeselect={false}
              data={FREQUENCIES}
              value={schedule.frequency}
              onChange={changeFrequency}
            />
            <Select
              label={isMonthly ? "Day of the month" : "Day of the week"}
              allowDeselect={false}
              data={isMonthly ? DAYS_OF_MONTH : DAYS_OF_WEEK}
              value={String(schedule.day)}
              onChange={(day) => setSchedule({ ...schedule, day: Number(day) })}
            />
          </SimpleGrid>
          <Text c="dimmed" role="status">
            First purchase: {first.data ? <Time at={first.data.at} /> : (first.problem?.message ?? "…")}
          </Text>
        </>
      )}
    </InstructionFlow>
  );
}
