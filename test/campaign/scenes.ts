import { onTestFinished } from "vitest";
import { createFiles } from "../../src/main/files/files.ts";
import { unlockFolder } from "../../src/main/workspace/folder.ts";
import { openAsOwner } from "../../src/main/workspace/opening.ts";
import { SECOND_MS, systemClock } from "../../src/shared/time.ts";
import { TEST_PASSPHRASE } from "../support/command.ts";
import { seededRandom } from "../support/random.ts";
import { OWNER } from "./desks.ts";
import { assertInvariants } from "./invariants.ts";
import { openRig } from "./rig.ts";

/** Plays `scene` on a rig of its own, and then checks the invariants. */
export async function withRig(row, scene, options) {
  const rig = await openRig([row], options);
  onTestFinished(() => rig.close());
  await scene(rig);
  await assertInvariants(rig);
}

/** The same for a scene with real commands, which know only the system's clock. */
export function withCommands(row, scene) {
  return withRig(row, scene, { clock: systemClock });
}

/** Hands the workspace over for a while, as closing the console does. */
export async function whileClosed(rig, work) {
  await rig.desk.close();
  const result = await work();
  await rig.start();
  return result;
}

/** The arguments of `bureau` that make the call which `placing` gives. */
export function createCommand([, { quoteId, address }]) {
  return ["order", "create", "--quote", quoteId, ...(address ? ["--address", address] : [])];
}

/** Leaves the workspace to its poller, which steps once a simulated second. */
export function unattended(rig, scene) {
  return whileClosed(rig, async () => {
    const events = [];
    const emit = (event) => {
      events.push(event);
      rig.witness.event(event);
    };
    const unlocked = await unlockFolder(rig.folder, { passphrase: TEST_PASSPHRASE });
    const surroundings = { clock: rig.clock, random: seededRandom("poller"), files: createFiles(), emit };
    const workspace = await openAsOwner(unlocked, OWNER, surroundings, "operator");
    const { poller } = workspace.context;
    /** Gives the requests that the provider heard meanwhile. */
    async function pass(durationMs) {
      const heardBefore = rig.witness.requests.length;
      for (let passedMs = 0; passedMs < durationMs; passedMs += SECOND_MS) {
        rig.advance(SECOND_MS);
        await poller.tick();
      }
      return rig.witness.requests.slice(heardBefore);
    }
    await scene({ pass, events, wake: poller.wake }).finally(() => workspace.close());
  });
}
