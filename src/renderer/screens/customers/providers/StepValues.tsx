import type { ReactNode } from "react";
import type { Change, StepView } from "../../../../shared/customers/onboarding.ts";
import { FactList } from "../../../components/FactList.tsx";
import { Tag } from "../../../components/Tag.tsx";
import type { Tone } from "../../../theme.ts";
import classes from "./Providers.module.css";

const CHANGES: Readonly<Record<Change, readonly [Tone, string]>> = {
  create: ["neutral", "New"],
  update: ["info", "Update"],
  delete: ["danger", "Delete"],
};

export function ChangeTag({ change }: { change: Change }): ReactNode {
  const [tone, label] = CHANGES[change];
  return <Tag tone={tone}>{label}</Tag>;
}

/** Every value of a step. Where one differs from what was sent before, both are shown. */
export function StepValues({ step }: { step: StepView }): ReactNode {
  const byLabel = (values: StepView["values"]) => {
    const groups = [...Map.groupBy(values, ({ label }) => label)];
    return new Map(groups.map(([label, same]) => [label, same.map(({ value }) => value).join("; ")]));
  };
  const [before, after] = [byLabel(step.before), byLabel(step.values)];
  const facts = [...new Set([...after.keys(), ...before.keys()])].map((label) => {
    const [old, next] = [before.get(label), after.get(label)];
    if (step.before.length === 0 || old === next) return [label, next] as const;
    const difference = (
      <span key={label} className={classes.difference}>
        {old !== undefined && <del>{old}</del>}
        {next !== undefined && <ins>{next}</ins>}
      </span>
    );
    return [label, difference] as const;
  });
  return (
    <div className={classes.values}>
      <FactList facts={facts} labelWidth={220} />
    </div>
  );
}
