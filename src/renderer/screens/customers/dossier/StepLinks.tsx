import { VisuallyHidden } from "@mantine/core";
import { CircleAlert, CircleCheck, CircleDashed, Contrast } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Values } from "../../../../shared/customers/party.ts";
import classes from "../../../components/Tabs.module.css";
import { partyRoute } from "../routes.ts";
import type { TabProps } from "../tabs.ts";
import { STEPS, type Step, shownPaths, stepAt } from "./steps.ts";

const MARKS = {
  wrong: [CircleAlert, "var(--danger-text)", "has an error"],
  done: [CircleCheck, "var(--good-text)", "lacks nothing"],
  begun: [Contrast, "var(--warning-text)", "begun"],
  needed: [CircleDashed, "var(--warning-text)", "needed"],
  empty: [CircleDashed, "var(--text-dimmed)", "empty"],
} as const;

function Progress({ step, party, needs }: { step: Step } & Pick<TabProps, "party" | "needs">): ReactNode {
  const facts: Values = party.facts;
  const paths = shownPaths(step, (path) => Boolean(party.fields[path]));
  const filled = paths.filter((path) => facts[path]).length;
  const isNeeded = step.paths.some((path) => needs?.has(path));
  const isLacking = needs ? isNeeded : filled < paths.length;
  const isWrong = step.paths.some((path) => party.problems[path]);
  const progress = filled > 0 ? (isLacking ? "begun" : "done") : isNeeded ? "needed" : "empty";
  const [Icon, color, words] = MARKS[isWrong ? "wrong" : progress];
  return (
    <>
      <Icon size={13} color={color} />
      <span>{step.title}</span>
      <small>
        {filled}/{paths.length}
        <VisuallyHidden>, {words}</VisuallyHidden>
      </small>
    </>
  );
}

export function StepLinks({ party, place, needs }: TabProps): ReactNode {
  const current = stepAt(party.kind, place);
  return STEPS[party.kind].map((step) => (
    <Link
      key={step.section}
      href={partyRoute(party.id, "dossier", step.section)}
      className={`${classes.tab} ${classes.step}`}
      aria-current={step === current ? "step" : undefined}
    >
      <Progress {...{ step, party, needs }} />
    </Link>
  ));
}
