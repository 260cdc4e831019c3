import { Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { AtAccount } from "../../../../shared/back-office/address.ts";
import { addDays, type Day, dayAt } from "../../../../shared/period.ts";
import { DayInput } from "../../../components/DayInput.tsx";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";

interface Days {
  from: Day;
  to: Day;
}

export type Requested = Days & { id: string | null };

function usualPeriods(): Record<"This year" | "Last month" | "Last year", Days> {
  const today = dayAt(Date.now(), Intl.DateTimeFormat().resolvedOptions().timeZone);
  const newYear = `${today.slice(0, 4)}-01-01`;
  const [monthEnd, yearEnd] = [addDays(`${today.slice(0, 7)}-01`, -1), addDays(newYear, -1)];
  return {
    "This year": { from: newYear, to: today },
    "Last month": { from: `${monthEnd.slice(0, 7)}-01`, to: monthEnd },
    "Last year": { from: `${yearEnd.slice(0, 4)}-01-01`, to: yearEnd },
  };
}

interface StatementDialogProps {
  account: AtAccount;
  onRequested(requested: Requested): void;
  onClose(): void;
}

export function StatementDialog({ account, onRequested, onClose }: StatementDialogProps): ReactNode {
  const [periods] = useState(usualPeriods);
  const [days, setDays] = useState(periods["This year"]);
  const request = useAction(async () => {
    const period = { from: days.from.trim(), to: days.to.trim() };
    onRequested({ ...period, ...(await call("accountReports.request", { ...account, ...period })) });
  });
  const input = (field: keyof Days, label: string) => (
    <DayInput
      label={label}
      data-autofocus
      value={days[field]}
      error={request.errorAt(field)}
      onChange={({ target }) => setDays({ ...days, [field]: target.value })}
    />
  );
  return (
    <FormDialog
      title="Request a statement"
      confirm="Request"
      pending={request.pending}
      problem={request.problemOutside("from", "to")}
      onSubmit={request.run}
      onClose={onClose}
    >
      <Group gap="xs">
        {Object.entries(periods).map(([name, period]) => (
          <Button
            key={name}
            size="xs"
            variant={period === days ? "light" : "default"}
            aria-pressed={period === days}
            onClick={() => setDays(period)}
          >
            {name}
          </Button>
        ))}
      </Group>
      <Group grow align="start">
        {input("from", "First day")}
        {input("to", "Last day")}
      </Group>
    </FormDialog>
  );
}
