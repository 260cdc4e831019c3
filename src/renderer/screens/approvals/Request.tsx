import { Anchor, Group, Stack, Text, Title } from "@mantine/core";
import { Ban, CircleCheck, CircleX, Clock, type LucideIcon, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import {
  APPROVAL_STATE_LABELS,
  type ApprovalKind,
  type ApprovalState,
  type ShownFact,
} from "../../../shared/approvals.ts";
import type { ListedApproval } from "../../../shared/contract/approvals.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Section } from "../../components/Section.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";
import type { Tone } from "../../theme.ts";
import { Decision } from "./Decision.tsx";

const LOOKS: Readonly<Record<ApprovalState, readonly [Tone, LucideIcon]>> = {
  waiting: ["warning", Clock],
  approved: ["good", CircleCheck],
  rejected: ["danger", CircleX],
  withdrawn: ["neutral", Undo2],
  void: ["neutral", Ban],
};

const LINKS: Readonly<Record<ApprovalKind, string>> = {
  order: "Open the order",
  refund: "Open the order",
  submission: "Open the customer",
  connection: "Open the connections",
  rules: "Open the rules",
};

export function StateTag({ state }: { state: ApprovalState }): ReactNode {
  const [tone, icon] = LOOKS[state];
  return (
    <Tag tone={tone} icon={icon}>
      {APPROVAL_STATE_LABELS[state]}
    </Tag>
  );
}

function Value({ label, value, before, isAddress }: ShownFact): ReactNode {
  const shown = isAddress ? <Address value={value} label={label.toLowerCase()} /> : value;
  if (before === undefined) return shown;
  return (
    <>
      <Text span fw={600} mr={8}>
        {shown}
      </Text>
      <Tag tone="warning">Changed</Tag>
      <Text c="dimmed">Was: {before}</Text>
    </>
  );
}

export function Request({ approval }: { approval: ListedApproval }): ReactNode {
  const { id, kind, title, route, state, askedBy, askedAt, ending, reasons, warnings, parts } = approval;
  return (
    <Stack component="article" aria-label={title} gap="md" maw={760}>
      <div>
        <Group gap="xs">
          <Title order={2} size="h2">
            {title}
          </Title>
          <StateTag state={state} />
        </Group>
        <Text c="dimmed" mt={4}>
          {id} · Asked by {askedBy.name}, <Time at={askedAt} /> ·{" "}
          <Anchor component={Link} href={route} underline="always">
            {LINKS[kind]}
          </Anchor>
        </Text>
      </div>
      <Notice tone="neutral" title="Why it needs a second person">
        {reasons.map((reason) => (
          <div key={reason}>{reason}</div>
        ))}
      </Notice>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {parts.map((part, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two steps of a submission may share a title
        <Section key={place} title={part.title}>
          <FactList
            labelWidth={170}
            facts={part.facts.map((fact) => [fact.label, <Value key={fact.label} {...fact} />])}
          />
        </Section>
      ))}
      {ending && (
        <Notice
          tone={state === "approved" ? "good" : "neutral"}
          title={state === "void" ? "Void" : `${APPROVAL_STATE_LABELS[state]} by ${ending.by}`}
        >
          {ending.reason && <div>{ending.reason}</div>}
          <Time at={ending.at} />
        </Notice>
      )}
      <Decision approval={approval} />
    </Stack>
  );
}
