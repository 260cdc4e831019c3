import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CirclePause,
  CircleQuestionMark,
  CircleX,
  Clock,
  Contrast,
  type LucideIcon,
  Send,
} from "lucide-react";
import type { ReactNode } from "react";
import {
  type AccountView,
  PHASE_LABELS,
  type Phase,
  phaseOf,
} from "../../../../shared/customers/onboarding.ts";
import { Tag } from "../../../components/Tag.tsx";
import type { Tone } from "../../../theme.ts";

const LOOKS: Readonly<Record<Phase, readonly [Tone, LucideIcon]>> = {
  not_submitted: ["neutral", CircleDashed],
  ready: ["info", CircleDot],
  running: ["info", Send],
  interrupted: ["warning", CirclePause],
  undecided: ["danger", CircleQuestionMark],
  refused: ["danger", CircleX],
  unread: ["neutral", CircleQuestionMark],
  incomplete: ["neutral", Contrast],
  waiting_on_customer: ["warning", Clock],
  waiting_on_provider: ["info", Clock],
  approved: ["good", CircleCheck],
  rejected: ["danger", CircleX],
  closed: ["neutral", Ban],
};

export function AccountTag({ account }: { account: AccountView }): ReactNode {
  const phase = phaseOf(account);
  const [tone, icon] = LOOKS[phase];
  return (
    <Tag tone={tone} icon={icon}>
      {PHASE_LABELS[phase]}
    </Tag>
  );
}
