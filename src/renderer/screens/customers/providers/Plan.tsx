import { Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import type { AccountView, StepView } from "../../../../shared/customers/onboarding.ts";
import { listNames } from "../../../../shared/customers/ownership.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import type { AccountProps } from "./account.ts";
import classes from "./Providers.module.css";
import { ChangeTag, StepValues } from "./StepValues.tsx";

type ReviewedPlan = NonNullable<AccountView["plan"]>;

function Steps({ steps }: { steps: StepView[] }): ReactNode {
  return (
    <ol className={classes.review}>
      {steps.map((step) => (
        <li key={step.key}>
          <Group gap="xs" fw={600}>
            {step.title} <ChangeTag change={step.change} />
          </Group>
          <StepValues step={step} />
        </li>
      ))}
    </ol>
  );
}

/** It shows the plan as it was when opened, so that nothing changes between reading and submitting. */
function ReviewDialog(props: AccountProps & { plan: ReviewedPlan; onClose(): void }): ReactNode {
  const { address, account, onClose } = props;
  const [plan, setPlan] = useState(props.plan);
  const submit = useAction(() => call("onboarding.submit", { ...address, fingerprint: plan.fingerprint }));
  // The tab then shows the request.
  const isHeldBack = submit.problem?.code === "awaiting_approval";
  useEffect(() => {
    if (isHeldBack) onClose();
  }, [isHeldBack, onClose]);
  const isStale = props.plan.fingerprint !== plan.fingerprint;
  const showAgain = (
    <Button
      size="xs"
      variant="default"
      onClick={() => {
        setPlan(props.plan);
        submit.clear();
      }}
    >
      Show it as it is now
    </Button>
  );
  return (
    <Dialog size={760} title={`What ${account.connection} will be sent`} onClose={onClose}>
      <Stack gap="sm">
        {account.linked && (
          <Notice>
            This account was made elsewhere. What it holds already is updated or left, never added twice.
          </Notice>
        )}
        <Steps steps={plan.steps} />
      </Stack>
      <Stack gap="sm" className={classes.reviewFooter}>
        {isStale ? (
          <Notice tone="warning" actions={showAgain}>
            What would be sent has changed since you opened this. Nothing was sent.
          </Notice>
        ) : (
          <ProblemNotice problem={submit.problem} />
        )}
        <Group gap="xs">
          <Text c="dimmed" flex={1}>
            {plan.steps.length === 1 ? "One step" : `${plan.steps.length} steps, in this order`}
          </Text>
          <Button variant="default" disabled={submit.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={isStale}
            loading={submit.pending}
            // The second click of a double click must not submit a review that the first one opened.
            onClick={async (event) => event.detail <= 1 && (await submit.run()) && onClose()}
          >
            Submit to {account.connection}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

function ReadyPlan(props: AccountProps & { plan: ReviewedPlan }): ReactNode {
  const { account, plan } = props;
  const [isReviewing, setReviewing] = useState(false);
  const isFirst = account.remoteId === null;
  const review = (
    <Button size="xs" data-stop data-reviews onClick={() => setReviewing(true)}>
      Review and submit
    </Button>
  );
  return (
    <>
      <Notice title={isFirst ? "Ready to submit" : `Not yet sent to ${account.connection}`} actions={review}>
        {listNames(plan.steps.map(({ title }) => title))}.
      </Notice>
      {isReviewing && <ReviewDialog {...props} onClose={() => setReviewing(false)} />}
    </>
  );
}

/** What the dossier holds and the provider does not. It goes, review and all, as soon as a submission begins. */
export function Plan(props: AccountProps): ReactNode {
  const { plan, providerName } = props.account;
  if (!plan) return null;
  return (
    <>
      {plan.unsendable.length > 0 && (
        <details className={classes.part} open>
          <summary>Changes that cannot be sent</summary>
          <Text c="dimmed" mb="xs">
            {providerName} takes these only once. Tell its support about them.
          </Text>
          <Steps steps={plan.unsendable} />
        </details>
      )}
      {plan.steps.length > 0 && <ReadyPlan {...props} plan={plan} />}
    </>
  );
}
