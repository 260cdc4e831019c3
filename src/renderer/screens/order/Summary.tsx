import { Group, Stack, Text } from "@mantine/core";
import { ArrowRight } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import { ORDER_KINDS, type OrderKind } from "../../../shared/instructions.ts";
import type { Money as MoneyValue } from "../../../shared/money.ts";
import { type OrderStatus, STATUS_LABELS } from "../../../shared/orders.ts";
import { Money } from "../../components/Money.tsx";
import { statusTone } from "../../components/StatusBadge.tsx";
import classes from "./Order.module.css";

const SETTLED_AT_PROVIDER: readonly OrderStatus[] = ["processing", "completed"];
const USUAL_STEPS: Readonly<Partial<Record<OrderKind, readonly OrderStatus[]>>> = {
  exchange: ["awaiting_deposit", "deposit_seen", "exchanging", "sending", "completed"],
  limit_order: ["awaiting_price", ...SETTLED_AT_PROVIDER],
  payment: ["awaiting_deposit", "deposit_seen", ...SETTLED_AT_PROVIDER],
  savings_plan: ["active"],
};

/** The usual way or, for an order that left it, the part that it went and where it is now. */
function stepsOf({ order, timeline }: OrderDetail): readonly OrderStatus[] {
  const usual = USUAL_STEPS[order.kind] ?? SETTLED_AT_PROVIDER;
  if (usual.includes(order.status)) return usual;
  const passed = new Set(timeline.map(({ status }) => status));
  const furthest = usual.slice(0, -1).findLastIndex((step) => passed.has(step));
  return [...usual.slice(0, furthest + 1), order.status];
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
  const { kind, status, send, receive } = detail.order;
  const { label, oneSided } = ORDER_KINDS[kind];
  const steps = stepsOf(detail);
  const current = steps.indexOf(status);
  const tone = statusTone(status);
  const color =
    status === "awaiting_deposit" || status === "awaiting_price" ? "var(--accent)" : `var(--${tone}-text)`;
  return (
    <Stack gap="md">
      <Group gap="lg" align="flex-end">
        <Headline label={oneSided ? label : "Send"} money={send} />
        {!oneSided && (
          <>
            <ArrowRight size={18} color="var(--text-dimmed)" style={{ marginBottom: 5 }} />
            <Headline label="Receive" money={receive} />
          </>
        )}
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
