import { Button, Loader, Text } from "@mantine/core";
import { Circle, CircleCheck, CircleQuestionMark, CircleX, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { StepProgress, Submission } from "../../../../shared/customers/onboarding.ts";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Time } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import type { AccountProps } from "./account.ts";
import { Findings } from "./Findings.tsx";
import classes from "./Providers.module.css";
import { ChangeTag, StepValues } from "./StepValues.tsx";

const STEP_LOOKS: Readonly<Record<StepProgress["state"], readonly [LucideIcon, string, string]>> = {
  pending: [Circle, "var(--text-dimmed)", "Not sent"],
  started: [CircleQuestionMark, "var(--warning-text)", "May have arrived"],
  done: [CircleCheck, "var(--good-text)", "Sent"],
  found: [CircleCheck, "var(--good-text)", "Was there already"],
  refused: [CircleX, "var(--danger-text)", "Refused"],
};

type ProgressProps = AccountProps & { submission: Submission };

function StepRow({ step, isRunning }: { step: StepProgress; isRunning: boolean }): ReactNode {
  const [Icon, color, word] = STEP_LOOKS[step.state];
  const isOut = isRunning && step.state === "started";
  return (
    <li>
      <details>
        <summary className={classes.step}>
          {isOut ? <Loader size={14} /> : <Icon size={14} color={color} />}
          {step.title}
          {step.change !== "create" && <ChangeTag change={step.change} />}
          <Text span size="xs" c="dimmed" ml="auto">
            {isOut ? "Sending" : word}
          </Text>
        </summary>
        <StepValues step={step} />
      </details>
    </li>
  );
}

function Halt({ address, account, submission, onJump }: ProgressProps): ReactNode {
  const { state, problem, findings } = submission;
  const isUndecided = state === "undecided";
  const resume = useAction(() => call("onboarding.resume", { ...address, sendAgain: isUndecided }));
  const stop = useAction(() => call("onboarding.stop", address));
  if (state === "refused") {
    return (
      <Notice tone="danger" title="The submission was refused">
        {problem?.message} Put it right and submit again: what was sent is not sent twice.
        <Findings findings={findings} onJump={onJump} />
      </Notice>
    );
  }
  if (state !== "interrupted" && !isUndecided) return null;
  const choices = (
    <>
      <Button size="xs" variant="default" loading={stop.pending} onClick={() => stop.run()}>
        Stop
      </Button>
      <Button size="xs" data-stop loading={resume.pending} onClick={() => resume.run()}>
        {isUndecided ? "Send it again" : "Resume now"}
      </Button>
    </>
  );
  const title = isUndecided
    ? `${account.connection} cannot tell whether a step arrived`
    : "The submission is paused";
  return (
    <>
      <Notice tone="warning" title={title} actions={choices}>
        {problem?.message} {!isUndecided && "Bureau goes on by itself, and sends nothing twice."}
      </Notice>
      <ProblemNotice problem={resume.problem ?? stop.problem} />
    </>
  );
}

export function Progress(props: ProgressProps): ReactNode {
  const { state, steps, by, at } = props.submission;
  const finished = steps.filter((step) => step.state === "done" || step.state === "found").length;
  return (
    <>
      <Halt {...props} />
      <details className={classes.part} open={state !== "done" && state !== "stopped"}>
        <summary>
          {state === "stopped" ? "Stopped submission" : "Submission"}
          <Text span c="dimmed" fw={400} role="status">
            {finished} of {steps.length} sent · {by}, <Time at={at} />
          </Text>
        </summary>
        <ol className={classes.steps}>
          {steps.map((step) => (
            <StepRow key={step.key} step={step} isRunning={state === "running"} />
          ))}
        </ol>
      </details>
    </>
  );
}
