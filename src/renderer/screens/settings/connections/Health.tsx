import { Progress, Stack } from "@mantine/core";
import { CircleCheck, CircleDashed, CirclePause, CircleX, CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import type { Connection, ConnectionHealth } from "../../../../shared/connections.ts";
import { describeDuration, SECOND_MS } from "../../../../shared/time.ts";
import { Notice } from "../../../components/Notice.tsx";
import { Section } from "../../../components/Section.tsx";
import { Tag } from "../../../components/Tag.tsx";
import { Age, Countdown, Time } from "../../../components/Time.tsx";
import { useChecks } from "../store.ts";
import classes from "./Connections.module.css";

/** Ordinary requests raise no event, so these views ask the workspace again. No provider is called. */
export const HEALTH_REFRESH_MS = 2 * SECOND_MS;
/** A provider tells its time to the second, and its reply takes a moment. */
const CLOCK_NOISE_MS = 2 * SECOND_MS;

const STATES = {
  paused: { tone: "warning", icon: CirclePause, children: "Paused" },
  failed: { tone: "danger", icon: CircleX, children: "Check failed" },
  down: { tone: "danger", icon: CloudOff, children: "Failing" },
  working: { tone: "good", icon: CircleCheck, children: "Working" },
  untried: { tone: "neutral", icon: CircleDashed, children: "No success yet" },
} as const;

interface ConnectionStateProps {
  connection: Connection;
  health: ConnectionHealth | undefined;
}

export function ConnectionState({ connection, health }: ConnectionStateProps): ReactNode {
  const outcome = useChecks(({ checks }) => checks.get(connection.name)?.outcome);
  if (connection.paused) return <Tag {...STATES.paused} />;
  if (outcome && "ok" in outcome && !outcome.ok) return <Tag {...STATES.failed} />;
  if (health?.outage) return <Tag {...STATES.down} />;
  return health && <Tag {...(health.lastSuccessAt ? STATES.working : STATES.untried)} />;
}

function describeOffset(offsetMs: number | null): string {
  if (offsetMs === null) return "Not known";
  if (Math.abs(offsetMs) < CLOCK_NOISE_MS) return "In step";
  return `${describeDuration(offsetMs)} ${offsetMs > 0 ? "ahead" : "behind"}`;
}

function Figure({ label, value, children }: { label: string; value: ReactNode; children?: ReactNode }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd className={classes.value}>{value}</dd>
      <dd>{children}</dd>
    </div>
  );
}

export function Health({ health, paused }: { health: ConnectionHealth; paused: boolean }): ReactNode {
  const { outage, budget, latencyMs, lastSuccessAt } = health;
  return (
    <Section title="Health">
      <Stack gap="sm">
        {paused && <Notice tone="neutral">It is not asked for quotes. Its orders are still watched.</Notice>}
        {outage && (
          <Notice tone="warning" title={outage.problem.message}>
            Since <Time at={outage.since} />. Next try: <Countdown until={outage.retryAt} ended="now" />.
          </Notice>
        )}
        <dl className={classes.figures}>
          <Figure
            label={`Budget per ${describeDuration(budget.windowMs).replace(/^1 /, "")}`}
            value={`${budget.used} of ${budget.limit}`}
          >
            <Progress size={4} my={4} aria-label="Budget used" value={(100 * budget.used) / budget.limit} />
            {budget.reserve} kept for quotes and new orders
          </Figure>
          <Figure
            label="Median latency"
            value={latencyMs ? `${Math.round(latencyMs.median)} ms` : "Not known"}
          >
            {latencyMs && `Slowest ${Math.round(latencyMs.slowest)} ms`}
          </Figure>
          <Figure label="Errors" value={`${health.errors} of ${health.requests}`}>
            Requests in the log
          </Figure>
          <Figure label="Last success" value={lastSuccessAt ? <Age since={lastSuccessAt} /> : "Never"} />
          <Figure label="Provider's clock" value={describeOffset(health.clockOffsetMs)}>
            Against this computer
          </Figure>
        </dl>
      </Stack>
    </Section>
  );
}
