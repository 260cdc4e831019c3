import { hash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryStore, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { BureauError } from "../../src/shared/errors.ts";
import { LIMITS } from "../../src/shared/limits.ts";
import { bureauJson } from "../support/command.ts";
import { seededRandom } from "../support/random.ts";
import { alarmClock } from "./clock.ts";
import { deskHere } from "./desks.ts";
import { createWitness } from "./witness.ts";

/** Real milliseconds for which a hanging reply is let hang before the clock jumps to the longest time-out. */
const HANGS_MS = { timeout_before: 0, timeout_after: 0, endless_drip: 120 };
/** In real time. Only a call that Bureau would never end goes this long without a request or an answer. */
const GIVE_UP_MS = 40_000;

/**
 * A live workspace and its providers' simulators, joined by sockets. `host` is one of desks.ts, and `clock`
 * is everyone's, except that the desk's reads `skewMs` later.
 */
export async function openRig(rows, { host = deskHere, clock = alarmClock(), skewMs = 0, seed = 1 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bureau-campaign-"));
  const witness = createWitness();
  const deskClock = { ...clock, nowMs: () => clock.nowMs() + skewMs };
  let addresses = 0;
  const patience = new Set();
  let hang;
  let trap = null;

  function onRequest({ body, ...request }) {
    for (const timer of patience) timer.refresh();
    const movesMoney = request.role === "create" || request.role === "act";
    witness.requests.push({ ...request, atMs: clock.nowMs(), body: movesMoney ? body.toString() : null });
    if (request.fault in HANGS_MS && clock.advance) {
      clearTimeout(hang);
      hang = setTimeout(rig.advance, HANGS_MS[request.fault], LIMITS.placeTimeoutMs);
    }
    if (trap?.role !== request.role) return;
    trap.spring();
    trap = null;
  }

  const roster = rows.map(({ spec }) => spec);
  const random = seededRandom(`simulators ${seed}`);
  const simulators = await startSimulators({ store: memoryStore(), clock, random, roster, onRequest });

  const rig = {
    rows,
    folder,
    clock: deskClock,
    simulators,
    witness,
    desk: host({ folder, clock: deskClock, witness }),
    /** What the rows' `prepare` steps returned, by title. */
    prepared: {},

    /** A call's result, good or bad. */
    async attempt(name, input = {}) {
      const late = Promise.withResolvers();
      const timer = setTimeout(() => late.reject(new Error(`bounded: ${name} never ended`)), GIVE_UP_MS);
      patience.add(timer);
      try {
        const result = await Promise.race([rig.desk.call(name, input), late.promise]);
        witness.result(name, result);
        return result;
      } finally {
        clearTimeout(timer);
        patience.delete(timer);
        clearTimeout(hang);
      }
    },
    async call(name, input) {
      const result = await rig.attempt(name, input);
      if (result.ok) return result.value;
      throw new BureauError(result.error.code, result.error.message);
    },
    /** The real command on this workspace. The desk must be closed, and the clock the system's. */
    async command(args, options) {
      const result = await bureauJson(args, { data: folder, ...options });
      witness.text(`the output of bureau ${args[0]} ${args[1]}`, result.stdout + result.stderr);
      witness.result("a command", { value: result.json });
      return result;
    },
    advance(durationMs) {
      clock.advance(durationMs);
      rig.desk.tellTime?.();
    },
    /** Runs `spring` when the next such request has arrived, and before its reply leaves. */
    betweenSendAndReply(role, spring) {
      trap = spring && { role, spring };
    },
    start() {
      rig.desk = host({ folder, clock: deskClock, witness });
      return rig.attempt("workspace.open");
    },
    /** No two orders share one, so that a provider's order can be traced whatever Bureau knows of it. */
    freshAddress: () => `0x${hash("sha256", `payout ${addresses++}`).slice(0, 40)}`,
    async close() {
      // First, since a desk waits for a reply that hangs.
      await simulators.close();
      await rig.desk.close().finally(() => rmSync(folder, { recursive: true, force: true }));
    },
  };

  await rig.call("workspace.create", { kind: "live" });
  for (const connection of simulators.connections()) await rig.call("connections.add", connection);
  for (const row of rows) rig.prepared[row.title] = await row.prepare?.(rig);
  return rig;
}
