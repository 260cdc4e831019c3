import { Anchor, Code, Group, NumberInput, Switch, Text, TextInput } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { WebhookState } from "../../../../shared/webhooks.ts";
import { CopyButton } from "../../../components/CopyButton.tsx";
import { FactList } from "../../../components/FactList.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Age } from "../../../components/Time.tsx";
import { call } from "../../../desk/call.ts";
import { useCall } from "../../../desk/use-call.ts";
import { HEALTH_REFRESH_MS } from "../connections/Health.tsx";
import { connectionRoute } from "../connections/route.ts";
import { SettingsForm, useDraft } from "../SettingsForm.tsx";
import { Deliveries } from "./Deliveries.tsx";
import { RecentNotices } from "./RecentNotices.tsx";

function ListenerForm({ state, onSaved }: { state: WebhookState; onSaved(): void }): ReactNode {
  const draft = useDraft<{ enabled: boolean; port: number | string; publicUrl: string }>(
    state.settings,
    async (typed) => {
      const { settings } = await call("webhooks.configure", { ...typed, port: Number(typed.port) });
      onSaved();
      return settings;
    },
  );
  const { values, edit, saving } = draft;
  return (
    <SettingsForm draft={draft} fields={["port", "publicUrl"]}>
      <Switch
        label="Listen for webhooks"
        description="On this computer only, while the console is open. Your own tunnel or proxy brings them here."
        checked={values.enabled}
        onChange={({ currentTarget }) => edit({ enabled: currentTarget.checked })}
      />
      <Group align="start" wrap="nowrap">
        <NumberInput
          label="Port"
          description="On 127.0.0.1."
          w={110}
          hideControls
          allowDecimal={false}
          value={values.port}
          error={saving.errorAt("port")}
          onChange={(port) => edit({ port })}
        />
        <TextInput
          label="Public URL"
          description="The outer end of your tunnel. Bitpanda's signatures are checked against it."
          placeholder="https://hooks.desk.example"
          flex={1}
          spellCheck={false}
          value={values.publicUrl}
          error={saving.errorAt("publicUrl")}
          onChange={({ currentTarget }) => edit({ publicUrl: currentTarget.value })}
        />
      </Group>
      <ProblemNotice problem={state.problem} />
    </SettingsForm>
  );
}

function ListenerState({ listening, settings }: WebhookState): ReactNode {
  return (
    <div role="status">
      {listening ? (
        <Tag tone="good">Listening on 127.0.0.1:{settings.port}</Tag>
      ) : (
        <Tag tone={settings.enabled ? "danger" : "neutral"}>{settings.enabled ? "Not listening" : "Off"}</Tag>
      )}
    </div>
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

export function Webhooks(): ReactNode {
  const { data, problem, loading, reload } = useCall(
    "webhooks.state",
    {},
    { refreshOn: ["connections.changed"] },
  );
  useInterval(reload, HEALTH_REFRESH_MS, { autoInvoke: true });
  return (
    <>
      <Section
        title="Webhooks"
        description="Optional. A webhook makes Bureau ask the provider sooner; it never changes an order itself."
        actions={data && <ListenerState {...data} />}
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
    </>
  );
}
