import { onTestFinished } from "vitest";
import { memoryStore, practiceRoster, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { openDatabase } from "../../src/main/store/database.ts";
import { createDesk } from "../../src/main/workspace/desk.ts";
import { databasePath, unlockFolder } from "../../src/main/workspace/folder.ts";
import { BureauError } from "../../src/shared/errors.ts";
import { systemClock } from "../../src/shared/time.ts";
import { TEST_PASSPHRASE } from "./command.ts";
import { scratchFolder } from "./scratch.ts";

export const PASSPHRASE = TEST_PASSPHRASE;

/** The real core on a folder, with a `call` that throws and a list of the events it sent. */
export function deskOn(folder, options = {}) {
  const owner = { label: "a test", longRunning: true };
  const desk = createDesk({
    data: folder,
    passphrase: PASSPHRASE,
    host: "cli",
    owner,
    poll: false,
    ...options,
  });
  onTestFinished(() => desk.close());
  const events = [];
  desk.subscribe((event) => events.push(event));
  async function call(name, input = {}) {
    const result = await desk.call(name, input);
    if (result.ok) return result.value;
    throw new BureauError(result.error.code, result.error.message, { field: result.error.field });
  }
  return { desk, call, events, folder };
}

/** An empty live workspace, connected to simulators that outlive it and whose orders never pay themselves. */
export async function deskWithSimulators({ clock = systemClock, roster = undefined, ...options } = {}) {
  const simulators = await startSimulators({
    store: memoryStore(),
    clock,
    roster: roster ?? practiceRoster({ latencyMs: 0, paysItselfAfterMs: null }),
  });
  onTestFinished(() => simulators.close());
  const opened = deskOn(scratchFolder(), { clock, ...options });
  await opened.call("workspace.create", { kind: "live" });
  for (const connection of simulators.connections()) await opened.call("connections.add", connection);
  return { ...opened, simulators };
}

/** The workspace's database, opened past the core as someone with the key could. */
export async function databaseOf(folder) {
  const { databaseKey } = await unlockFolder(folder, { passphrase: PASSPHRASE });
  const db = openDatabase(databasePath(folder), databaseKey);
  onTestFinished(() => void db.close());
  return db;
}
