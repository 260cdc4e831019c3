import { ActionIcon, Button, Code, Group, Stack, Text } from "@mantine/core";
import { RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PanelResult } from "../../shared/back-office/panel.ts";
import type { ErrorCode, Problem } from "../../shared/errors.ts";
import type { Loaded } from "../desk/use-call.ts";
import { CopyButton } from "./CopyButton.tsx";
import { Dialog } from "./Dialog.tsx";
import { Loading } from "./Loading.tsx";
import { Notice } from "./Notice.tsx";
import { Section } from "./Section.tsx";
import { Age } from "./Time.tsx";

const OFFLINE: readonly ErrorCode[] = ["provider_unavailable", "provider_timeout", "link_lost", "read_only"];

interface PanelProblemProps {
  problem: Problem | null | undefined;
  rawReply: string | null | undefined;
  onRetry(): void;
}

/** Why a panel has nothing new, with the reply that caused it. */
export function PanelProblem({ problem, rawReply, onRetry }: PanelProblemProps): ReactNode {
  const [showsReply, setShowsReply] = useState(false);
  if (!problem) return null;
  const isOffline = OFFLINE.includes(problem.code);
  const actions = (
    <Group gap="xs" wrap="nowrap">
      {rawReply && (
        <Button size="xs" variant="default" onClick={() => setShowsReply(true)}>
          Show the reply
        </Button>
      )}
      <Button size="xs" variant="default" onClick={() => onRetry()}>
        Try again
      </Button>
    </Group>
  );
  return (
    <Notice tone={isOffline ? "warning" : "danger"} title={isOffline && "Offline"} actions={actions}>
      {problem.message}
      {rawReply && showsReply && (
        <Dialog size={720} title="The reply as it came" onClose={() => setShowsReply(false)}>
          <Group justify="space-between" mb="xs">
            <Text c="dimmed">Secrets are removed. It may hold a customer's details.</Text>
            <CopyButton value={rawReply} label="reply" />
          </Group>
          <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
            {rawReply}
          </Code>
        </Dialog>
      )}
    </Notice>
  );
}

interface PanelProps<Value> {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** `useCall` of a call whose output is a `panelSchema`. */
  loaded: Loaded<PanelResult<Value>>;
  /** Drawn in place of an empty list, or of a null. */
  empty?: ReactNode;
  children(value: NonNullable<Value>): ReactNode;
}

/** One read from a provider, in each of its states: loading, empty, offline, failed, and shown with its age. */
export function Panel<Value>({
  title,
  description,
  actions,
  loaded,
  empty,
  children,
}: PanelProps<Value>): ReactNode {
  const { data, loading, reload } = loaded;
  const value = data?.read?.value;
  const isEmpty =
    value === null || value === undefined || (empty && Array.isArray(value) && value.length === 0);
  const controls = (
    <>
      {data?.read && (
        <Text size="xs" c="dimmed">
          Read <Age since={data.read.at} />
        </Text>
      )}
      <ActionIcon variant="subtle" color="gray" aria-label={`Refresh: ${title}`} onClick={() => reload()}>
        <RefreshCw size={14} />
      </ActionIcon>
      {actions}
    </>
  );
  return (
    <Section title={title} description={description} actions={controls}>
      <Stack gap="sm">
        <PanelProblem problem={loaded.problem ?? data?.problem} rawReply={data?.rawReply} onRetry={reload} />
        {data?.read ? (isEmpty ? empty : children(value)) : loading && <Loading />}
      </Stack>
    </Section>
  );
}
