import { userInfo } from "node:os";
import { workspaceNeededFor } from "../../shared/contract/call.ts";
import { type DeskEvent, deskEventSchema } from "../../shared/contract/events.ts";
import { type Bridge, type CallName, CONTRACT, type Result } from "../../shared/contract/index.ts";
import { BureauError, toProblem } from "../../shared/errors.ts";
import { parseInput } from "../../shared/input.ts";
import type { Person } from "../../shared/staff.ts";
import { systemClock } from "../../shared/time.ts";
import { recoverDatabase } from "../backup/recovering.ts";
import { restoreBackup } from "../backup/restoring.ts";
import { logFailedCall } from "../diagnostics/log.ts";
import { createFiles, type HostFiles } from "../files/files.ts";
import { openBundle, refuseInBundle } from "../history/bundle/opening.ts";
import { createJobs } from "../jobs/jobs.ts";
import { createAudience } from "../staff/audience.ts";
import { createGate } from "../staff/gate.ts";
import type { Context } from "./context.ts";
import {
  type DeskParts,
  HANDLERS,
  OPEN_HANDLERS,
  type OpenHandlers,
  type SessionCallName,
} from "./handlers.ts";
import { locateWorkspaces, logFolder } from "./locations.ts";
import { createSession, type SessionOptions } from "./session.ts";
import { createWorkloadWatch, type WorkloadWatch } from "./workload.ts";
import type { Surroundings } from "./workspace.ts";

export interface DeskOptions
  extends SessionOptions,
    Partial<Omit<Surroundings, "files" | "emit">>,
    Pick<DeskParts, "askWhereToSave"> {}

/** The core, as every host sees it. */
export interface Desk extends Bridge {
  /** `call`, for a name and an input that nothing has checked yet. */
  dispatch(name: string, input: unknown): Promise<Result<unknown>>;
  /** For a command, whose files are named by their paths. */
  files: Pick<HostFiles, "offer" | "saveAs">;
  /** For a badge, and for a warning before quitting. */
  workload: WorkloadWatch;
  /** Ends the jobs that calls are waiting for, and starts no more. */
  endJobs(): Promise<void>;
  /** For a console: opens the workspace that it showed last, if that needs no question. */
  resume(): Promise<void>;
  /** The computer has woken or come online. */
  wake(): void;
  /** Waits for an order that is being placed. */
  close(): Promise<void>;
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no account.
    return "operator";
  }
}

function isCallName(name: string): name is CallName {
  return Object.hasOwn(CONTRACT, name);
}

export function createDesk(options: DeskOptions): Desk {
  const { clock = systemClock, random = Math.random, fetch, resolveProxy, roster } = options;
  const logs = logFolder(locateWorkspaces(options.data));
  const actor = accountName();
  const listeners = new Set<(event: DeskEvent) => void>();
  const running = new Set<Promise<unknown>>();

  function deliver(event: DeskEvent): void {
    // Parsing drops whatever the contract does not declare.
    const declared = listeners.size > 0 ? deskEventSchema.parse(event) : event;
    for (const listener of listeners) {
      try {
        listener(declared);
      } catch {
        // A window that has gone must not fail the change that it was being told about.
      }
    }
  }

  const opened = (): Context | null => session.workspace()?.context ?? null;
  const gate = createGate({
    opened,
    locksWhenIdle: options.host !== "cli",
    async onSeatChanged() {
      emit({ type: "workspace.changed", state: await session.state() });
    },
  });
  const workload = createWorkloadWatch(opened);
  const tellAudience = createAudience(opened, gate.seatIn, deliver);
  function emit(event: DeskEvent): void {
    workload.stir();
    tellAudience(event);
  }
  const files = createFiles();
  const jobs = createJobs({ database: null, emit });
  const parts: DeskParts = { files, jobs, askWhereToSave: options.askWhereToSave };
  const callsEnded = () => Promise.allSettled(running);
  const session = createSession(
    options,
    { clock, random, fetch, resolveProxy, roster, files, emit },
    { actor, callsEnded, seat: () => gate.seatIn(opened()) },
  );
  const sessionHandlers: OpenHandlers<SessionCallName> = {
    "workspace.state": () => session.state(),
    "workspace.create": ({ kind, passphrase }) => session.create(kind, passphrase),
    "workspace.open": ({ passphrase }) => session.open(passphrase),
    "workspace.switch": ({ kind }) => session.switchTo(kind),
    "backups.restore": (input) => session.cross((threshold) => restoreBackup(input, parts, threshold)),
    "backups.recover": (input) => session.cross((threshold) => recoverDatabase(input, parts, threshold)),
    "bundles.open": (input) => session.cross((threshold) => openBundle(input, parts, threshold)),
    "bundles.close": () => session.closeBundle(),
    "jobs.cancel": ({ id }) => {
      jobs.cancel(id);
      session.workspace()?.context.jobs.cancel(id);
      return {};
    },
    async "diagnostics.create"() {
      const { createDiagnostics } = await import("../diagnostics/report.ts");
      return createDiagnostics({
        state: await session.state(),
        context: opened(),
        logFolder: logs,
        clock,
        files,
      });
    },
    "diagnostics.logFolder": () => ({ folder: logs }),
  };
  // The tables' own types pair each name with its input. Past the parse, a name is only a string.
  const openHandlers: Record<string, (input: never, parts: DeskParts) => unknown> = {
    ...OPEN_HANDLERS,
    ...sessionHandlers,
    ...gate.openHandlers,
  };
  const handlers: Record<string, (context: Context, input: never) => unknown> = {
    ...HANDLERS,
    ...gate.handlers,
  };

  async function inWorkspace(name: CallName, input: never, caller: Person | null): Promise<unknown> {
    const context = session.workspace()?.context;
    if (!context) throw new BureauError("no_workspace", "No workspace is open.");
    if (context.db.readonly && workspaceNeededFor(CONTRACT[name].access) === "owned") {
      if (context.bundle) refuseInBundle();
      throw new BureauError("read_only", "This workspace is open for reading only.");
    }
    const acting = { actor: caller?.name ?? actor, staffId: caller?.id ?? null };
    const work = (async () => handlers[name]?.({ ...context, ...acting }, input))();
    running.add(work);
    return work.finally(() => running.delete(work)).catch(session.rethrow);
  }

  async function dispatch(name: string, input: unknown): Promise<Result<unknown>> {
    try {
      if (!isCallName(name)) throw new BureauError("not_found", "Bureau has no such call.");
      const declaration = CONTRACT[name];
      const caller = gate.admit(declaration.access);
      const parsed = parseInput(declaration.input, input ?? {}) as never;
      const value = await (workspaceNeededFor(declaration.access) === "none"
        ? openHandlers[name]?.(parsed, parts)
        : inWorkspace(name, parsed, caller));
      return { ok: true, value: declaration.output.parse(value) };
    } catch (error) {
      logFailedCall(isCallName(name) ? name : undefined, error);
      return { ok: false, error: toProblem(error) };
    }
  }

  return {
    dispatch,
    call: dispatch as Bridge["call"],
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    files,
    workload,
    async endJobs() {
      await Promise.all([jobs.close(), session.workspace()?.context.jobs.close()]);
    },
    resume() {
      void files.sweep();
      return session.resume();
    },
    wake: () => session.workspace()?.context.poller.wake(),
    close: () => jobs.close().then(gate.close).then(session.close).finally(files.close),
  };
}
