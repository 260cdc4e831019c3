import { Anchor, Table } from "@mantine/core";
import { useDisclosure, useInterval } from "@mantine/hooks";
import { Plug, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import type { Connection, ConnectionHealth, ProviderInfo } from "../../../../shared/connections.ts";
import { Empty } from "../../../components/Empty.tsx";
import { Loading } from "../../../components/Loading.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { Section } from "../../../components/Section.tsx";
import { TaskButton } from "../../../components/TaskButton.tsx";
import { Age } from "../../../components/Time.tsx";
import { useCall } from "../../../desk/use-call.ts";
import { useListKeys } from "../../../desk/use-list-keys.ts";
import { ConnectionDetail } from "./ConnectionDetail.tsx";
import { ConnectionForm } from "./ConnectionForm.tsx";
import classes from "./Connections.module.css";
import { ConnectionState, HEALTH_REFRESH_MS } from "./Health.tsx";
import { CONNECTIONS_ROUTE, connectionRoute } from "./route.ts";

interface Listed {
  connection: Connection;
  provider: ProviderInfo | undefined;
  health: ConnectionHealth | undefined;
}

function ConnectionTable({ listed }: { listed: Listed[] }): ReactNode {
  const [, navigate] = useLocation();
  const [selectedId, select] = useState<string | null>(null);
  const idOf = ({ name }: Connection) => encodeURIComponent(name);
  useListKeys(
    CONNECTIONS_ROUTE,
    listed.map(({ connection }) => idOf(connection)),
    selectedId,
    select,
  );
  return (
    <Table highlightOnHover verticalSpacing="xs">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Name</Table.Th>
          <Table.Th>Provider</Table.Th>
          <Table.Th>State</Table.Th>
          <Table.Th ta="right">Budget used</Table.Th>
          <Table.Th ta="right">Last success</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {listed.map(({ connection, provider, health }) => (
          <Table.Tr
            key={connection.name}
            className={classes.row}
            aria-current={idOf(connection) === selectedId || undefined}
            onClick={(event) => event.defaultPrevented || navigate(connectionRoute(connection.name))}
          >
            <Table.Td>
              <Anchor component={Link} href={connectionRoute(connection.name)} fw={500} c="inherit">
                {connection.name}
              </Anchor>
            </Table.Td>
            <Table.Td c="dimmed">
              {provider?.name ?? connection.provider}
              {connection.simulated && ", simulated"}
            </Table.Td>
            <Table.Td>
              <ConnectionState connection={connection} health={health} />
            </Table.Td>
            <Table.Td ta="right">{health && `${health.budget.used} of ${health.budget.limit}`}</Table.Td>
            <Table.Td ta="right">
              {health?.lastSuccessAt ? <Age since={health.lastSuccessAt} /> : "Never"}
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

export function Connections(): ReactNode {
  const [location] = useLocation();
  const [adding, form] = useDisclosure();
  const known = useCall("providers.list", {});
  const saved = useCall("connections.list", {}, { refreshOn: ["connections.changed"] });
  const healths = useCall("connections.health", {}, { refreshOn: ["connections.changed", "health.changed"] });
  useInterval(healths.reload, HEALTH_REFRESH_MS, { autoInvoke: true });

  if (!saved.data || !known.data) {
    const failed = [saved, known].find(({ problem }) => problem);
    return failed ? <ProblemNotice problem={failed.problem} onRetry={failed.reload} /> : <Loading />;
  }
  const { providers } = known.data;
  const listed = saved.data.connections.map((connection) => ({
    connection,
    provider: providers.find(({ id }) => id === connection.provider),
    health: healths.data?.connections.find((health) => health.connection === connection.name),
  }));
  // The router hands over its location after `decodeURI`.
  const opened = listed.find(({ connection }) => decodeURI(connectionRoute(connection.name)) === location);
  if (opened) return <ConnectionDetail key={opened.connection.name} {...opened} />;

  const add = (
    <TaskButton needs="connections.add" variant="filled" icon={Plus} shortcut="a" onPress={form.open}>
      Add a connection
    </TaskButton>
  );
  return (
    <Section title="Connections" description="The desk's accounts at its providers." actions={add}>
      {location !== CONNECTIONS_ROUTE && (
        <Notice tone="warning">There is no such connection. It may have been removed.</Notice>
      )}
      {listed.length > 0 ? (
        <ConnectionTable listed={listed} />
      ) : (
        <Empty icon={Plug} title="No connections yet">
          Add one with the keys that a provider gave you. It is checked at once, with calls that move no
          money.
        </Empty>
      )}
      {adding && <ConnectionForm providers={providers} onClose={form.close} />}
    </Section>
  );
}
