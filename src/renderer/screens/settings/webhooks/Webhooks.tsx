import {
  Anchor,
  Button,
  Code,
  Group,
  NumberInput,
  Stack,
  Switch,
  Table,
  Text,
  TextInput,
} from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { DeliveryRecord, WebhookState } from "../../../shared/webhooks.ts";
import { CopyButton } from "../../components/CopyButton.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Loading } from "../../components/Loading.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Age, Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import type { Tone } from "../../theme.ts";
import { HEALTH_REFRESH_MS } from "./connections/Health.tsx";
import { connectionRoute } from "./connections/route.ts";
import { RecentNotices } from "./RecentNotices.tsx";

const OUTCOMES: Record<DeliveryRecord["outcome"], readonly [string, Tone]> = {
  accepted: ["Accepted", "good"],
  repeated: ["Repeated", "neutral"],
  unverified: ["Not verified", "danger"],
  unreadable: ["Unreadable", "warning"],
  too_large: ["Too large", "warning"],
  too_slow: ["Too slow", "warning"],
  misdirected: ["Wrong URL", "warning"],
  failed: ["Not saved", "danger"],
};

function ListenerForm({ state, onSaved }: { state: WebhookState; onSaved(): void }): ReactNode {
  const [draft, setDraft] = useState<{ enabled: boolean; port: number | string; publicUrl: string }>(
    state.settings,
  );
  const saving = useAction(async () => {
    setDraft((await call("webhooks.configure", { ...draft, port: Number(draft.port) })).settings);
    onSaved();
  });
  const { enabled, port } = state.settings;
  return (
    <Stack
      component="form"
      maw={620}
      onSubmit={(event) => {
        event.preventDefault();
        void saving.run();
      }}
    >
      <Switch
        label="Listen for webhooks"
        description="On this computer only, while the console is open. Your own tunnel or proxy brings them here."
        checked={draft.enabled}
        onChange={({ currentTarget }) => setDraft({ ...draft, enabled: currentTarget.checked })}
      />
      <Group align="start" wrap="nowrap">
        <NumberInput
          label="Port"
          description="On 127.0.0.1."
          w={110}
          hideControls
          allowDecimal={false}
          value={draft.port}
          error={saving.errorAt("port")}
          onChange={(typed) => setDraft({ ...draft, port: typed })}
        />
        <TextInput
          label="Public URL"
          description="The outer end of your tunnel. Bitpanda's signatures are checked against it."
          placeholder="https://hooks.desk.example"
          flex={1}
          spellCheck={false}
          value={draft.publicUrl}
          error={saving.errorAt("publicUrl")}
          onChange={({ currentTarget }) => setDraft({ ...draft, publicUrl: currentTarget.value })}
        />
      </Group>
      <ProblemNotice problem={saving.problemOutside("port", "publicUrl") ?? state.problem} />
      <Group>
        <Button type="submit" loading={saving.pending}>
          Save
        </Button>
        <Text c={state.listening ? "green" : "dimmed"} role="status">
          {state.listening ? `Listening on 127.0.0.1:${port}` : enabled ? "Not listening" : "Off"}
        </Text>
      </Group>
    </Stack>
  );
}

function Destination({ name, url, missingSetting, feed }: WebhookState["connections"][number]): ReactNode {
  return (
    <div>
      <Group gap={4} wrap="nowrap">
        <Code style={{ overflowWrap: "anywhere" }}>{url}</Code>
        <CopyButton value={url} label={`URL of ${name}`} />
      </Group>
      {missingSetting && (
        <Text c="dimmed">
          Deliveries are refused until the{" "}
          <Anchor component={Link} href={connectionRoute(name)} underline="always">
            connection
          </Anchor>{" "}
          has its {missingSetting.toLowerCase()}.
        </Text>
      )}
      {feed?.problem && <Text c="red">Its events feed cannot be read. {feed.problem.message}</Text>}
      {feed?.readAt && (
        <Text c="dimmed">
          Its events feed, which needs no listener, was read <Age since={feed.readAt} />.
        </Text>
      )}
    </div>
  );
}

function Deliveries({ deliveries }: Pick<WebhookState, "deliveries">): ReactNode {
  if (deliveries.length === 0) return <Text c="dimmed">None yet.</Text>;
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          {["Time", "Connection", "Outcome", "What happened"].map((heading) => (
            <Table.Th key={heading}>{heading}</Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {deliveries.map(({ serial, at, connection, outcome, message }) => (
          <Table.Tr key={serial}>
            <Table.Td>
              <Time at={at} seconds />
            </Table.Td>
            <Table.Td>{connection ?? "None"}</Table.Td>
            <Table.Td>
              <Tag tone={OUTCOMES[outcome][1]}>{OUTCOMES[outcome][0]}</Tag>
            </Table.Td>
            <Table.Td style={{ overflowWrap: "anywhere" }}>{message}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

export function Webhooks(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "webhooks.state",
    {},
    { refreshOn: ["connections.changed"] },
  );
  useInterval(reload, HEALTH_REFRESH_MS, { autoInvoke: true });
  return (
    <Stack gap="xl">
      <Section
        title="Webhooks"
        description="Optional. A webhook makes Bureau ask the provider sooner; it never changes an order itself."
      >
        {loading && <Loading />}
        <ProblemNotice problem={problem} onRetry={reload} />
        {data && <ListenerForm state={data} onSaved={reload} />}
      </Section>
      {data && (
        <>
          <Section
            title="URLs"
            description={
              data.settings.publicUrl
                ? "Give each provider its own."
                : "No provider can reach these until a public URL is set."
            }
          >
            {data.connections.length === 0 && (
              <Text c="dimmed">None of the desk's connections sends webhooks.</Text>
            )}
            <FactList
              facts={data.connections.map((each) => [each.name, <Destination key={each.name} {...each} />])}
            />
          </Section>
          <Section title="Last deliveries" description="Newest first, since the console was opened.">
            <Deliveries deliveries={data.deliveries} />
          </Section>
          <RecentNotices />
        </>
      )}
    </Stack>
  );
}
