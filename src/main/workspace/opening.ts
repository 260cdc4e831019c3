import { interruptedOrders } from "../orders/doubt.ts";
import { rewindable } from "../practice/rewindable-clock.ts";
import { inTransaction, openDatabase, prepared } from "../store/database.ts";
import { needsMigration } from "../store/migrate.ts";
import { audit } from "./context.ts";
import { databasePath, type UnlockedFolder } from "./folder.ts";
import { type Claimant, claimOwnership, tryClaimOwnership } from "./ownership.ts";
import { openWorkspace, type Surroundings, type Workspace } from "./workspace.ts";

function inspect({ folder, databaseKey }: UnlockedFolder): { isBlank: boolean; needsOwner: boolean } {
  const db = openDatabase(databasePath(folder), databaseKey, { readonly: true });
  try {
    const isOutdated = needsMigration(db);
    const hasTables = db.pragma("user_version", { simple: true }) !== 0;
    const isBlank = !hasTables || !prepared(db, "SELECT 1 FROM audit LIMIT 1").get();
    return { isBlank, needsOwner: isBlank || isOutdated || interruptedOrders(db).length > 0 };
  } finally {
    db.close();
  }
}

/** Begins the audit chain. A practice desk also gets its connections and samples, on a clock that is set back. */
async function furnish(unlocked: UnlockedFolder, surroundings: Surroundings, actor: string): Promise<void> {
  const { furnishPracticeDesk } = await import("../practice/samples.ts");
  const { practiceRoster } = await import("../practice/simulators/server.ts");
  const clock = rewindable(surroundings.clock);
  const roster = (surroundings.roster ?? practiceRoster()).map((spec) => ({ ...spec, latencyMs: 0 }));
  const workspace = await openWorkspace(unlocked, { ...surroundings, clock, roster, emit: () => {} });
  const context = { ...workspace.context, actor };
  try {
    const text = `The ${context.kind} workspace was created.`;
    inTransaction(context.db, () =>
      audit(context, { action: "workspace.created", subject: "workspace", text }),
    );
    if (context.kind === "practice") await furnishPracticeDesk(context, clock);
  } finally {
    await workspace.close();
  }
}

async function openOwned(
  unlocked: UnlockedFolder,
  surroundings: Surroundings,
  actor: string,
): Promise<Workspace> {
  if (inspect(unlocked).isBlank) await furnish(unlocked, surroundings, actor);
  return openWorkspace(unlocked, surroundings);
}

export async function openAsOwner(
  unlocked: UnlockedFolder,
  claimant: Claimant,
  surroundings: Surroundings,
  actor: string,
): Promise<Workspace> {
  const ownership = await claimOwnership(unlocked.folder, claimant);
  try {
    const workspace = await openOwned(unlocked, surroundings, actor);
    return { ...workspace, close: (pending) => workspace.close(pending).finally(() => ownership.release()) };
  } catch (error) {
    ownership.release();
    throw error;
  }
}

/** With no owner about, a reader first does an owner's chores, or it would show a cut-off order as being placed. */
export async function openAsReader(
  unlocked: UnlockedFolder,
  surroundings: Surroundings,
  actor: string,
): Promise<Workspace> {
  const claimant = { label: "a command that is opening it", longRunning: false };
  const ownership = inspect(unlocked).needsOwner ? await tryClaimOwnership(unlocked.folder, claimant) : null;
  try {
    if (ownership) await (await openOwned(unlocked, surroundings, actor)).close();
  } finally {
    ownership?.release();
  }
  return openWorkspace(unlocked, surroundings, { readonly: true });
}
