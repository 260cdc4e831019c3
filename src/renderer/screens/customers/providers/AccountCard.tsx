import { Button, Group, Text, Title } from "@mantine/core";
import { type ReactNode, useId, useState } from "react";
import { isUnfinished } from "../../../../shared/customers/onboarding.ts";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Age } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { AccountTag } from "./AccountTag.tsx";
import { ActionDialog, ActionMenu, type Chosen } from "./Actions.tsx";
import { type AccountProps, useFreshForms } from "./account.ts";
import { Findings } from "./Findings.tsx";
import { Forms } from "./Forms.tsx";
import { LinkDialog } from "./LinkDialog.tsx";
import { Plan } from "./Plan.tsx";
import { Progress } from "./Progress.tsx";
import classes from "./Providers.module.css";
import { StandingDetails } from "./StandingDetails.tsx";

function Checklist({ account, onJump }: AccountProps): ReactNode {
  const missing = account.checklist.filter(({ question }) => !question);
  if (missing.length === 0) return null;
  const title = `${account.connection} needs ${missing.length} more ${missing.length === 1 ? "thing" : "things"}`;
  // An account that was made elsewhere works without them.
  const isOptional = account.linked && account.standing?.state === "approved";
  return (
    <details className={classes.part} open={!isOptional}>
      <summary data-stop>{isOptional ? `${title} before the dossier can be sent` : title}</summary>
      <div className={classes.checklist}>
        <Findings findings={missing} onJump={onJump} />
      </div>
    </details>
  );
}

export function AccountCard(props: AccountProps): ReactNode {
  const { address, account } = props;
  const { connection, providerName, remoteId, standing, checkedAt, submission } = account;
  const titleId = useId();
  const forms = useFreshForms(address);
  const refresh = useAction(() => call("onboarding.refresh", address));
  const [isLinking, setLinking] = useState(false);
  const [chosen, setChosen] = useState<Chosen | null>(null);
  const isBusy = submission !== null && isUnfinished(submission);
  const isClosed = standing?.state === "closed";
  const hasUnsent = submission?.state === "done" && !isClosed && Boolean(account.plan?.steps.length);

  return (
    <section className={classes.card} aria-labelledby={titleId}>
      <header className={classes.header}>
        <Title order={2} size="h3" id={titleId}>
          {connection}
        </Title>
        {!connection.toLowerCase().includes(providerName.toLowerCase()) && (
          <Text c="dimmed">{providerName}</Text>
        )}
        <AccountTag account={account} />
        {hasUnsent && <Tag tone="warning">Changes to send</Tag>}
        <Group gap="xs" ml="auto">
          {checkedAt && (
            <Text size="xs" c="dimmed">
              Checked <Age since={checkedAt} />
            </Text>
          )}
          {remoteId !== null && (
            <Button
              size="xs"
              variant="default"
              data-stop
              loading={refresh.pending}
              onClick={() => refresh.run()}
            >
              Check now
            </Button>
          )}
          {account.linkFields.length > 0 && (remoteId === null || account.problem) && (
            <Button size="xs" variant="default" onClick={() => setLinking(true)}>
              {remoteId === null ? "Link an existing account" : "Link again"}
            </Button>
          )}
          <ActionMenu actions={account.actions} onChoose={(action) => setChosen({ action })} />
        </Group>
      </header>
      <div className={classes.body}>
        <ProblemNotice problem={account.problem ?? refresh.problem} title="The account could not be read" />
        {!account.problem && (
          <ProblemNotice
            problem={forms.problem}
            title="The forms could not be fetched"
            onRetry={forms.retry}
          />
        )}
        {standing && remoteId && (
          <StandingDetails remoteId={remoteId} standing={standing} onChoose={setChosen} />
        )}
        {submission && <Progress {...props} submission={submission} />}
        {!isBusy && !isClosed && <Checklist {...props} />}
        {!account.forms && !forms.problem && !account.problem && <Loading label="Fetching the forms" />}
        <Forms {...props} />
        {!isClosed && <Plan {...props} />}
      </div>
      {isLinking && <LinkDialog {...props} onClose={() => setLinking(false)} />}
      {chosen && <ActionDialog address={address} {...chosen} onClose={() => setChosen(null)} />}
    </section>
  );
}
