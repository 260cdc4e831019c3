import { Anchor, Button, Code, Group, Stack, Text, Title } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type {
  Connection,
  ConnectionField,
  ConnectionHealth,
  ProviderInfo,
} from "../../../../shared/connections.ts";
import { CopyButton } from "../../../components/CopyButton.tsx";
import { type Fact, FactList } from "../../../components/FactList.tsx";
import { May } from "../../../components/May.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { checkConnection, useChecks } from "../store.ts";
import { ApiCheck } from "./ApiCheck.tsx";
import { CheckReport } from "./CheckReport.tsx";
import { ConnectionForm } from "./ConnectionForm.tsx";
import { ConnectionState, Health } from "./Health.tsx";
import { Removal } from "./Removal.tsx";
import { RequestLog } from "./RequestLog.tsx";
import { Revocation } from "./Revocation.tsx";
import { CONNECTIONS_ROUTE } from "./route.ts";

interface ConnectionDetailProps {
  connection: Connection;
  provider: ProviderInfo | undefined;
  health: ConnectionHealth | undefined;
}

function PublicKey({ pem }: { pem: string }): ReactNode {
  return (
    <Stack gap={4} align="flex-start">
      <Group gap="xs">
        Give this public half to the provider. The private half is never shown.
        <CopyButton value={pem} label="public key" />
      </Group>
      <Code block>{pem.trim()}</Code>
    </Stack>
  );
}

function toFact({ path, label, kind, choices }: ConnectionField, { settings }: Connection): Fact {
  if (kind === "secret") return [label, "Never shown"];
  if (kind === "private_key")
    return [label, settings[path] ? <PublicKey key={path} pem={settings[path]} /> : "None"];
  return [label, choices?.find(({ value }) => value === settings[path])?.label ?? settings[path]];
}

export function ConnectionDetail({ connection, provider, health }: ConnectionDetailProps): ReactNode {
  const { name, paused, simulated } = connection;
  const [editing, form] = useDisclosure();
  const [removing, removal] = useDisclosure();
  const [revoking, revocation] = useDisclosure();
  const check = useChecks(({ checks }) => checks.get(name));
  const pausing = useAction(() => call("connections.pause", { name, paused: !paused }));
  return (
    <>
      <Group gap="xs">
        <Anchor component={Link} href={CONNECTIONS_ROUTE} c="dimmed" size="lg">
          Connections
        </Anchor>
        <Text c="dimmed" aria-hidden>
          /
        </Text>
        <Title order={2}>{name}</Title>
        <ConnectionState connection={connection} health={health} />
        <Group gap="xs" ml="auto">
          <TaskButton
            needs="connections.check"
            variant="filled"
            shortcut="c"
            loading={check?.outcome === null}
            onPress={() => checkConnection(name)}
          >
            Check
          </TaskButton>
          <May call="connections.update">
            <TaskButton shortcut="e" disabled={!provider} onPress={form.open}>
              Edit
            </TaskButton>
            <Button size="xs" variant="default" loading={pausing.pending} onClick={pausing.run}>
              {paused ? "Resume" : "Pause"}
            </Button>
            {provider?.issuesTokens && (
              <Button size="xs" variant="default" onClick={revocation.open}>
                Revoke token
              </Button>
            )}
            <Button size="xs" variant="default" c="red" onClick={removal.open}>
              Remove
            </Button>
          </May>
        </Group>
      </Group>
      <ProblemNotice problem={pausing.problem} />
      {check && <CheckReport check={check} />}
      {health && <Health health={health} paused={paused} />}
      <Section title="Account">
        <FactList
          labelWidth={160}
          facts={[
            ["Provider", `${provider?.name ?? connection.provider}${simulated ? ", simulated" : ""}`],
            ...(provider?.fields.map((field) => toFact(field, connection)) ?? []),
          ]}
        />
      </Section>
      {check && provider?.hasOpenApi && <ApiCheck name={name} />}
      <RequestLog name={name} />
      {editing && provider && (
        <ConnectionForm providers={[provider]} connection={connection} onClose={form.close} />
      )}
      {revoking && <Revocation name={name} onClose={revocation.close} />}
      {removing && <Removal name={name} onClose={removal.close} />}
    </>
  );
}
