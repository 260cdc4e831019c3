/**
 * The diagnostics file. It is built from an allow-list: every field is named here, and is a number, a flag, a time or
 * one of Bureau's own words. Never spread a record into it, and never add a message, a name, an id, a URL or a path.
 */
import { statfs } from "node:fs/promises";
import { availableParallelism, release, totalmem } from "node:os";
import manifest from "../../../package.json" with { type: "json" };
import type { WorkspaceState } from "../../shared/contract/workspace.ts";
import type { HeldFile } from "../../shared/files.ts";
import { type Clock, toInstant } from "../../shared/time.ts";
import { type ConnectionRecord, listConnections } from "../connections/records.ts";
import type { Files } from "../files/files.ts";
import { writeFile } from "../files/streams.ts";
import { IS_SHOWN } from "../history/import/ledger.ts";
import { proxyOfEnvironment } from "../providers/agents.ts";
import { readLineState, readRequests } from "../providers/health.ts";
import { readSettings } from "../settings/settings.ts";
import { type Database, prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { readWorkload } from "../workspace/workload.ts";
import { endpointSchema } from "./entries.ts";
import { faultsOf } from "./log.ts";
import { readLog } from "./log-files.ts";

interface Subject {
  state: WorkspaceState;
  /** Null where the workspace did not open, which is when the file is wanted most. */
  context: Context | null;
  logFolder: string;
  clock: Clock;
  files: Files;
}

const REQUESTS_PER_CONNECTION = 20;

function describeConnection(db: Database, { name, provider, paused, simulated }: ConnectionRecord): object {
  const { failures, lastSuccessAtMs, clockOffsetMs } = readLineState(db, name);
  return {
    provider,
    paused,
    simulated,
    failuresInARow: failures?.count ?? 0,
    failure: failures?.problem.code ?? null,
    lastSuccessAt: lastSuccessAtMs === null ? null : toInstant(lastSuccessAtMs),
    clockOffsetMs,
    lastRequests: readRequests(db, name)
      .slice(0, REQUESTS_PER_CONNECTION)
      .map(({ at, operation, httpStatus, durationMs, problem }) => ({
        at,
        endpoint: endpointSchema.parse(operation),
        status: httpStatus,
        durationMs,
        code: problem?.code,
      })),
  };
}

function describeContents(context: Context): object {
  const { db } = context;
  const pragma = (name: string) => Number(db.pragma(name, { simple: true }));
  const { notifications, backupsKept, idleLockMinutes, webhooks } = readSettings(db);
  const { needsPerson, placing, watched } = readWorkload(context);
  const statuses = prepared<{ status: string; count: number }>(
    db,
    `SELECT status, count(*) AS count FROM orders WHERE ${IS_SHOWN} GROUP BY status`,
  ).all();
  return {
    schemaVersion: pragma("user_version"),
    databaseBytes: pragma("page_count") * pragma("page_size"),
    settings: { notifications, backupsKept, idleLockMinutes, listensForWebhooks: webhooks.enabled },
    needsPerson,
    placing,
    watched,
    orders: Object.fromEntries(statuses.map(({ status, count }) => [status, count])),
    connections: listConnections(db).map((record) => describeConnection(db, record)),
  };
}

async function describeWorkspace({ state, context }: Subject): Promise<object> {
  const disk = await statfs(state.folder).catch(() => null);
  const outline = {
    phase: state.phase,
    kind: state.kind,
    keys: state.keys,
    problem: state.problem?.code ?? null,
    damageFoundAt: state.damage?.foundAt ?? null,
    isBundle: state.bundle !== null,
    seat: state.seat.phase,
    freeDiskBytes: disk && disk.bavail * disk.bsize,
  };
  try {
    return { ...outline, ...(context && describeContents(context)) };
  } catch (error) {
    return { ...outline, unreadable: faultsOf(error) };
  }
}

export async function createDiagnostics(subject: Subject): Promise<{ file: HeldFile }> {
  const { state, logFolder, clock, files } = subject;
  const { node, electron, chrome } = process.versions;
  const madeAt = toInstant(clock.nowMs());
  const report = {
    madeAt,
    host: state.host,
    versions: { bureau: manifest.version, node, electron, chrome },
    system: {
      platform: process.platform,
      // A kernel that was built by hand may have its builder's name after the number.
      release: /^[\d.]*/.exec(release())?.[0],
      architecture: process.arch,
      processors: availableParallelism(),
      memoryBytes: totalmem(),
      proxyInEnvironment: proxyOfEnvironment() !== undefined,
    },
    process: { uptimeSeconds: Math.round(process.uptime()), memoryBytes: process.memoryUsage.rss() },
    workspace: await describeWorkspace(subject),
    log: await readLog(logFolder, "bureau"),
    requests: await readLog(logFolder, "requests"),
  };
  const name = `bureau-diagnostics-${madeAt.slice(0, 10)}.json`;
  const { file } = await files.produce(name, (sink) =>
    writeFile(sink, `${JSON.stringify(report, null, 2)}\n`),
  );
  return { file };
}
