import { Anchor } from "@mantine/core";
import { CloudOff, TriangleAlert, Unplug } from "lucide-react";
import type { ReactNode } from "react";
import type { ConnectionHealth } from "../../shared/connections.ts";
import { toInstant } from "../../shared/time.ts";
import { Age } from "../components/Time.tsx";
import { useCall } from "../desk/use-call.ts";
import { useWorkspace } from "../desk/workspace.ts";
import { DamageBanner } from "../screens/backups/DamageBanner.tsx";
import { RestoredBanner } from "../screens/backups/RestoredBanner.tsx";
import { Boundary } from "./Boundary.tsx";
import classes from "./Shell.module.css";

const NAMES = new Intl.ListFormat("en-GB");

type Troubled = ConnectionHealth & { outage: NonNullable<ConnectionHealth["outage"]> };

function OutageBanner({ connections }: { connections: Troubled[] }): ReactNode {
  const [oldestData] = connections.flatMap(({ lastSuccessAt }) => lastSuccessAt ?? []).sort();
  return (
    <div className={classes.banner}>
      <CloudOff size={15} />
      <span>
        <b>
          Orders at {NAMES.format(connections.map(({ connection }) => connection))} are not being updated.
        </b>{" "}
        {connections[0]?.outage.problem.message}{" "}
        {oldestData && (
          <>
            Last answer: <Age since={oldestData} />.{" "}
          </>
        )}
        Bureau keeps trying.
      </span>
    </div>
  );
}

/** One banner for each cause: a computer that is offline makes one, however many connections it has. */
function Troubles(): ReactNode {
  const linkLostAtMs = useWorkspace((workspace) => workspace.linkLostAtMs);
  const health = useCall("connections.health", {}, { refreshOn: ["health.changed", "connections.changed"] });
  const troubled = health.data?.connections.filter((each): each is Troubled => each.outage !== null) ?? [];
  const causes = Map.groupBy(troubled, ({ outage }) => outage.problem.code);
  return (
    <div role="status" className={classes.banners}>
      <DamageBanner />
      <RestoredBanner />
      {linkLostAtMs === null ? (
        [...causes].map(([code, connections]) => <OutageBanner key={code} connections={connections} />)
      ) : (
        <div className={classes.banner}>
          <Unplug size={15} />
          <span>
            <b>This window has lost its link to Bureau.</b> Last update:{" "}
            <Age since={toInstant(linkLostAtMs)} />. It keeps trying; if Bureau was stopped, start it and open
            the address that it prints.
          </span>
        </div>
      )}
    </div>
  );
}

export function BrokenBanner({ part, onRetry }: { part: string; onRetry(): void }): ReactNode {
  return (
    <div className={classes.banner} role="alert">
      <TriangleAlert size={15} />
      <b>{part} could not be shown.</b>
      <Anchor component="button" c="inherit" underline="always" onClick={onRetry}>
        Try again
      </Anchor>
    </div>
  );
}

export function Banners(): ReactNode {
  return (
    <Boundary fallback={({ retry }) => <BrokenBanner part="Warnings about connections" onRetry={retry} />}>
      <Troubles />
    </Boundary>
  );
}
