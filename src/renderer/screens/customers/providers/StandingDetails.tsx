import { Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Fact, ItemList, Standing, WebLink } from "../../../../shared/customers/onboarding.ts";
import { CopyButton } from "../../../components/CopyButton.tsx";
import { ExternalLink } from "../../../components/ExternalLink.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { Chosen } from "./Actions.tsx";
import classes from "./Providers.module.css";

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    facts.length > 0 && <FactList facts={facts.map(({ label, value }) => [label, value])} labelWidth={220} />
  );
}

export function Links({ links }: { links: WebLink[] }): ReactNode {
  return links.map(({ label, url }) => (
    <div key={label + url} className={classes.link}>
      <Text fw={500}>{label}</Text>
      <Group gap={4} wrap="nowrap">
        <code>{url}</code>
        <CopyButton value={url} label="link" />
      </Group>
      <ExternalLink url={url}>Open</ExternalLink>
    </div>
  ));
}

function Items({ list, onChoose }: { list: ItemList; onChoose(chosen: Chosen): void }): ReactNode {
  return (
    <details className={classes.part} open={list.items.some(({ actions }) => actions?.length)}>
      <summary>
        {list.title}
        <Text span c="dimmed" fw={400}>
          {list.items.length}
        </Text>
      </summary>
      <ul className={classes.items}>
        {list.items.map(({ id, title, facts, links = [], actions = [] }) => (
          <li key={id}>
            <Group gap="xs">
              <Text fw={500} flex={1}>
                {title}
              </Text>
              {actions.map((action) => (
                <Button
                  key={action.id}
                  size="compact-xs"
                  variant="default"
                  aria-label={`${action.label}: ${title}`}
                  onClick={() => onChoose({ action, item: { id, title } })}
                >
                  {action.label}
                </Button>
              ))}
            </Group>
            <Facts facts={facts} />
            <Links links={links} />
          </li>
        ))}
      </ul>
    </details>
  );
}

export function StandingDetails(props: {
  remoteId: string;
  standing: Standing;
  onChoose(chosen: Chosen): void;
}): ReactNode {
  const { state, summary, reasons, links, facts, lists } = props.standing;
  const showsId = facts.some(({ value }) => value === props.remoteId);
  return (
    <>
      {reasons.length === 0 ? (
        <Text>{summary}</Text>
      ) : (
        <Notice tone={state === "rejected" ? "danger" : "warning"} title={summary}>
          {reasons.join(" ")}
        </Notice>
      )}
      <Links links={links} />
      <details className={classes.part}>
        <summary>Account details</summary>
        <Stack gap="sm">
          <Facts facts={showsId ? facts : [{ label: "Account id", value: props.remoteId }, ...facts]} />
          {lists
            .filter(({ items }) => items.length > 0)
            .map((list) => (
              <Items key={list.id} list={list} onChoose={props.onChoose} />
            ))}
        </Stack>
      </details>
    </>
  );
}
