import {
  ArrowLeftRight,
  Ban,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CirclePause,
  CircleQuestionMark,
  CircleX,
  Clock,
  Cog,
  Contrast,
  type LucideIcon,
  Repeat,
  Send,
  Target,
  TimerOff,
  TriangleAlert,
  Undo2,
  UserCheck,
} from "lucide-react";
import type { ReactNode } from "react";
import { type OrderStatus, STATUS_LABELS } from "../../shared/orders.ts";
import type { Tone } from "../theme.ts";
import { Tag } from "./Tag.tsx";

const LOOKS: Readonly<Record<OrderStatus, readonly [Tone, LucideIcon]>> = {
  awaiting_approval: ["warning", UserCheck],
  placing: ["neutral", CircleDashed],
  unknown: ["danger", CircleQuestionMark],
  awaiting_price: ["neutral", Target],
  active: ["info", Repeat],
  awaiting_deposit: ["neutral", Clock],
  deposit_seen: ["info", CircleDot],
  exchanging: ["info", ArrowLeftRight],
  processing: ["info", Cog],
  sending: ["info", Send],
  action_required: ["danger", TriangleAlert],
  on_hold: ["warning", CirclePause],
  partly_paid: ["warning", Contrast],
  refunding: ["info", Undo2],
  completed: ["good", CircleCheck],
  refunded: ["neutral", Undo2],
  expired: ["neutral", TimerOff],
  cancelled: ["neutral", Ban],
  failed: ["danger", CircleX],
};

export function StatusBadge({ status }: { status: OrderStatus }): ReactNode {
  const [tone, icon] = LOOKS[status];
  return (
    <Tag tone={tone} icon={icon}>
      {STATUS_LABELS[status]}
    </Tag>
  );
}

export function statusTone(status: OrderStatus): Tone {
  return LOOKS[status][0];
}
