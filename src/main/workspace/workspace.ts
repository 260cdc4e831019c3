import type { DeskEvent } from "../../shared/contract/events.ts";
import { type Clock, MINUTE_MS } from "../../shared/time.ts";
import { doubtRestoredOrders } from "../approvals/restored.ts";
import { createDailyBackups } from "../backup/daily.ts";
import { shelfOf } from "../backup/shelf.ts";
import { createLinks } from "../connections/links.ts";
import { listConnections } from "../connections/records.ts";
import { dropStrayPieces } from "../customers/document-bytes.ts";
import { createAccountWatcher } from "../customers/onboarding/watcher.ts";
import { raiseDueReviews } from "../customers/reviews.ts";
import type { Files } from "../files/files.ts";
import { resumeImport } from "../history/import/handlers.ts";
import { createJobs } from "../jobs/jobs.ts";
import { flagInterruptedOrders } from "../orders/doubt.ts";
import { listWatches } from "../orders/watches.ts";
import { checkOrder, flagStuckOrders } from "../orders/watching.ts";
import { createPoller } from "../poller/poller.ts";
import type { SimulatorSpec, Simulators } from "../practice/simulators/server.ts";
import { simulatorStore } from "../practice/state.ts";
import type { ResolveProxy } from "../providers/agents.ts";
import type { Fetch } from "../providers/transport.ts";
import { createScreener } from "../screening/screener.ts";
import { createSignalWatcher } from "../signals/watcher.ts";
import { createWebhookListener } from "../signals/webhooks/listener.ts";
import { type Database, openDatabase } from "../store/database.ts";
import { migrate } from "../store/migrate.ts";
import { MIGRATIONS } from "../store/migrations/index.ts";
import { BUREAU, type Context } from "./context.ts";
import { databasePath, type UnlockedFolder } from "./folder.ts";
import { createTurns } from "./turns.ts";

/** What a workspace takes from the world around it. Tests and benchmarks pass their own. */
export interface Surroundings {
  clock: Clock;
  random: () => number;
  /** Replaces the socket in runs on a simulated clock. */
  fetch?: Fetch;
  /** From a host that knows the system's proxy. */
  resolveProxy?: ResolveProxy;
  /** The simulators of a practice desk. */
  roster?: SimulatorSpec[];
  files: Files;
  emit(event: DeskEvent): void;
}

export interface Workspace {
  unlocked: UnlockedFolder;
  /** Its actor is Bureau itself. */
  context: Context;
  /** Waits for what may move money, and for the calls that `pending` names. */
  close(pending?: () => Promise<unknown>): Promise<void>;
}

async function startPractice(db: Database, { clock, random, roster }: Surroundings): Promise<Simulators> {
  // Loaded on demand: a live desk runs none of this code.
  const { startSimulators } = await import("../practice/simulators/server.ts");
  return startSimulators({ store: simulatorStore(db), clock, random, roster });
}

function wire(
  unlocked: UnlockedFolder,
  db: Database,
  simulators: Simulators | null,
  surroundings: Surroundings,
): Context {
  const { folder, databaseKey, vault, manifest } = unlocked;
  const { clock, random, fetch, resolveProxy, files } = surroundings;
  const screener = createScreener(() => context);
  const emit = (event: DeskEvent) => {
    screener.hear(event);
    surroundings.emit(event);
  };
  const links = createLinks({
    db,
    vault,
    clock,
    random,
    fetch,
    resolveProxy,
    simulatorOrigin: simulators?.origin,
    onOutageChanged: (health) => emit({ type: "health.changed", health }),
  });
  const poller = createPoller({
    clock,
    random,
    lineOf: (connection) => links.opened(connection)?.line,
    pollsPerMinute(connection) {
      const rule = links.opened(connection)?.rule;
      return rule ? ((rule.limit - rule.reserve) * MINUTE_MS) / rule.windowMs : 0;
    },
    check: (orderId) => checkOrder(context, orderId),
    housekeep() {
      flagStuckOrders(context);
      raiseDueReviews(context);
    },
  });
  const turns = createTurns();
  const context: Context = {
    actor: BUREAU,
    staffId: null,
    workspaceId: manifest.id,
    kind: manifest.kind,
    bundle: unlocked.bundle ?? null,
    folder,
    db,
    databaseKey,
    vault,
    files,
    jobs: createJobs({ database: { path: db.name, key: databaseKey, readonly: db.readonly }, emit }),
    clock,
    resolveProxy,
    links,
    poller,
    accountWatcher: createAccountWatcher(() => context),
    signalWatcher: createSignalWatcher(() => context),
    webhookListener: createWebhookListener(() => context),
    dailyBackups: createDailyBackups(() => context),
    screener,
    turns,
    simulators,
    emit,
  };
  return context;
}

/** Picks up where the last owner stopped, however it stopped. */
async function resume(context: Context): Promise<void> {
  flagInterruptedOrders(context);
  doubtRestoredOrders(context);
  await dropStrayPieces(context.db);
  // A connection whose keys are gone must not keep the others from being watched. Using it tells why.
  await Promise.allSettled(listConnections(context.db).map(({ name }) => context.links.open(name)));
  for (const watch of listWatches(context.db)) context.poller.watch(watch);
  resumeImport(context);
  context.screener.wake();
}

/** The one place where the parts are wired together. To open with `readonly` unset, own the folder first. */
export async function openWorkspace(
  unlocked: UnlockedFolder,
  surroundings: Surroundings,
  { readonly = false }: { readonly?: boolean } = {},
): Promise<Workspace> {
  const db = openDatabase(databasePath(unlocked.folder), unlocked.databaseKey, { readonly });
  let simulators: Simulators | null = null;
  try {
    migrate(db, MIGRATIONS, shelfOf(unlocked.folder));
    if (!readonly && unlocked.manifest.kind === "practice")
      simulators = await startPractice(db, surroundings);
    const context = wire(unlocked, db, simulators, surroundings);
    if (!readonly) await resume(context);
    return {
      unlocked,
      context,
      async close(pending) {
        await Promise.all([
          context.poller.stop(),
          context.accountWatcher.stop(),
          context.signalWatcher.stop(),
          context.webhookListener.stop(),
          context.dailyBackups.stop(),
          context.screener.stop(),
          context.links.close(),
          context.jobs.close(),
          pending?.(),
        ]);
        await simulators?.close();
        db.close();
      },
    };
  } catch (error) {
    await simulators?.close();
    db.close();
    throw error;
  }
}
