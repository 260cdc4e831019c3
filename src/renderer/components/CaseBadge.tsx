import {
  CalendarClock,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CircleX,
  Clock,
  Hourglass,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { CASE_STATES, type CaseState } from "../../shared/customers/cases.ts";
import type { Tone } from "../theme.ts";
import { Tag } from "./Tag.tsx";

const LOOKS: Readonly<Record<CaseState, readonly [Tone, LucideIcon]>> = {
  draft: ["neutral", CircleDashed],
  ready: ["info", CircleDot],
  waiting_customer: ["warning", Hourglass],
  waiting_provider: ["info", Clock],
  approved: ["good", CircleCheck],
  rejected: ["danger", CircleX],
  review_due: ["danger", CalendarClock],
};

export function CaseBadge({ state }: { state: CaseState }): ReactNode {
  const [tone, icon] = LOOKS[state];
  return (
    <Tag tone={tone} icon={icon}>
      {CASE_STATES[state]}
    </Tag>
  );
}
