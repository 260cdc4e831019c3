import { Group, Stack, Text } from "@mantine/core";
import { ArrowRight } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { Money as MoneyValue } from "../../../shared/money.ts";
import { type OrderStatus, STATUS_LABELS } from "../../../shared/orders.ts";
import { Money } from "../../components/Money.tsx";
import { statusTone } from "../../components/StatusBadge.tsx";
import classes from "./Order.module.css";

const USUAL_STEPS: readonly OrderStatus[] = [
  "awaiting_deposit",
  "deposit_seen",
  "exchanging",
  "sending",
  "completed",
];

/** The usual way or, for an order that left it, the part that it went and where it is now. */
function stepsOf({ order, timeline }: OrderDetail): readonly OrderStatus[] {
  if (USUAL_STEPS.includes(order.status)) return USUAL_STEPS;
  const passed = new Set(timeline.map(({ status }) => status));
  const furthest = USUAL_STEPS.slice(0, -1).findLastIndex((step) => passed.has(step));
  return [...USUAL_STEPS.slice(0, furthest + 1), order.status];
}

function Headline({ label, money }: { label: string; money: MoneyValue }): ReactNode {
  return (
    <div>
      <Text c="dimmed">{label}</Text>
      <div className={classes.headline}>
        <Money money={money} />
      </div>
    </div>
  );
}

export function Summary({ detail }: { detail: OrderDetail }): ReactNode {
  const { status, send, receive } = detail.order;
  const steps = stepsOf(detail);
  const current = steps.indexOf(status);
  const tone = statusTone(status);
  const color = status === "awaiting_deposit" ? "var(--accent)" : `var(--${tone}-text)`;
  return (
    <Stack gap="md">
      <Group gap="lg" align="flex-end">
        <Headline label="Send" money={send} />
        <ArrowRight size={18} color="var(--text-dimmed)" style={{ marginBottom: 5 }} />
        <Headline label="Receive" money={receive} />
      </Group>
      {steps.length > 1 && (
        <ol
          className={classes.progress}
          aria-label="Progress"
          style={{ "--current-step": color } as CSSProperties}
        >
          {steps.map((step, index) => (
            <li
              key={step}
              data-reached={index <= current || undefined}
              aria-current={index === current ? "step" : undefined}
            >
              {STATUS_LABELS[step]}
            </li>
          ))}
        </ol>
      )}
    </Stack>
  );
}
