import { Text } from "@mantine/core";
import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import type { Check } from "../store.ts";
import classes from "./Connections.module.css";

const LOOKS = {
  passed: { tone: "good", icon: CircleCheck, children: "Passed" },
  warning: { tone: "warning", icon: TriangleAlert, children: "Warning" },
  failed: { tone: "danger", icon: CircleX, children: "Failed" },
} as const;

export function CheckReport({ check: { outcome } }: { check: Check }): ReactNode {
  if (outcome && "problem" in outcome) {
    return <ProblemNotice title="The check did not run" problem={outcome.problem} />;
  }
  const verdict = outcome?.ok ? "The check passed" : "The check failed";
  return (
    <div role="status">
      <Section title={outcome ? verdict : "Checking…"} description="It only reads. No money moves.">
        <ol className={classes.steps}>
          {outcome?.steps.map((step) => (
            <li key={step.name}>
              <Tag {...LOOKS[step.outcome]} />
              <Text fw={500}>{step.name}</Text>
              <Text>{step.message}</Text>
            </li>
          ))}
        </ol>
      </Section>
    </div>
  );
}
