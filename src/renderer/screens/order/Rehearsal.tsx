import { Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import type { Order, OrderAction } from "../../../shared/orders.ts";
import type { PracticeControl } from "../../../shared/practice.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { DialogButtons, type DialogName } from "./dialogs.tsx";
import { useJumpKey } from "./keys.ts";

const LABELS: Readonly<Record<PracticeControl, string>> = {
  pay: "Pay in full",
  underpay: "Underpay",
  pay_late: "Pay late",
  hold: "Put on hold",
  release: "Release",
  expire: "Let it expire",
};

function Card({ title, about, children }: { title: string; about: string; children: ReactNode }): ReactNode {
  const part = useJumpKey("p", `Go to “${title}”`);
  return (
    <Paper
      ref={part}
      withBorder
      radius="md"
      p="sm"
      bg="var(--surface-sunken)"
      component="section"
      aria-label={title}
    >
      <Stack gap={8}>
        <div>
          <Title order={2} size="h3">
            {title}
          </Title>
          <Text c="dimmed">{about}</Text>
        </div>
        {children}
      </Stack>
    </Paper>
  );
}

export function isSandboxAction(action: OrderAction): boolean {
  return action === "fund" || action === "complete";
}

export function SandboxPanel({
  order,
  onOpen,
}: {
  order: Order;
  onOpen(dialog: DialogName): void;
}): ReactNode {
  const actions = order.actions.filter(isSandboxAction);
  if (actions.length === 0) return null;
  return (
    <Card title="Sandbox" about={`${order.connection} moves the order on with test money.`}>
      <Group gap={6}>
        <DialogButtons names={actions} onOpen={onOpen} />
      </Group>
    </Card>
  );
}

export function PracticePanel({ order, onChanged }: { order: Order; onChanged(): void }): ReactNode {
  const { id } = order;
  const labels = order.status === "awaiting_price" ? { ...LABELS, pay: "Reach the price" } : LABELS;
  const offered = useCall(
    "practice.controls",
    { id },
    { refreshOn: (event) => event.type === "order.changed" && event.order.id === id },
  );
  const play = useAction(async (control: PracticeControl) => {
    await call("practice.control", { id, control }).finally(offered.reload);
    onChanged();
  });
  const controls = offered.data?.controls ?? [];
  const problem = play.problem ?? offered.problem;
  if (controls.length === 0 && !problem) return null;
  const paysItself = order.status === "awaiting_deposit" && order.origin !== "sample";
  const about = `Play the payer or the provider.${paysItself ? " Left alone, a new order is paid after 20 seconds." : ""}`;
  return (
    <Card title="Practice controls" about={about}>
      <Group gap={6}>
        {controls.map((control) => (
          <Button
            key={control}
            size="xs"
            variant={control === "pay" ? "filled" : "default"}
            disabled={play.pending}
            onClick={() => play.run(control)}
          >
            {labels[control]}
          </Button>
        ))}
      </Group>
      <ProblemNotice problem={problem} />
    </Card>
  );
}
