import { execFileSync, fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createDesk } from "../../src/main/workspace/desk.ts";
import { TEST_PASSPHRASE } from "../support/command.ts";
import { seededRandom } from "../support/random.ts";

const GUARD = `--import=${new URL("../support/loopback-only.mjs", import.meta.url).href}`;

export const CAN_LIMIT_FILES = spawnSync("prlimit", ["--version"]).status === 0;
export const OWNER = { label: "the campaign", longRunning: true };

/** The real core, in this process. */
export function deskHere({ folder, clock, witness }) {
  const options = { data: folder, passphrase: TEST_PASSPHRASE, host: "cli", owner: OWNER, poll: false };
  const desk = createDesk({ ...options, clock, random: seededRandom("desk") });
  desk.subscribe(witness.event);
  return desk;
}

/** The real core in a process of its own, on a copy of the clock. A call that a kill cuts off gives `killed`. */
export function deskInProcess({ folder, clock, witness }) {
  const child = fork(new URL("./desk-process.ts", import.meta.url), [folder, String(clock.nowMs())], {
    execArgv: [GUARD],
    silent: true,
  });
  const waiting = new Map();
  let lastId = 0;
  let wasKilled = false;
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  // A message to a process that has just died fails, and its call is answered below.
  const send = (message) => child.send({ ...message, nowMs: clock.nowMs() }, () => {});
  child.on("message", ({ id, result, event, nowMs }) => {
    if (event) return witness.event(event);
    // A client that sat out a rate limit has moved the copy on. That time must pass for the providers too.
    if (nowMs > clock.nowMs()) clock.advance(nowMs - clock.nowMs());
    waiting.get(id)(result);
    waiting.delete(id);
  });
  const ended = once(child, "close").then(([status]) => {
    witness.text("a process's output", output);
    if (!wasKilled && status !== 0) throw new Error(`The desk's process ended with ${status}: ${output}`);
    return { ok: false, error: { code: "killed", message: "The process was killed." } };
  });
  // With a limit of 0 the kernel refuses every write to a file, as it does on a full disk.
  const limitFiles = (bytes) => execFileSync("prlimit", [`--pid=${child.pid}`, `--fsize=${bytes}:`]);

  return {
    call(name, input) {
      const answer = new Promise((resolve, reject) => {
        waiting.set(++lastId, resolve);
        ended.then(resolve, reject);
      });
      send({ id: lastId, name, input });
      return answer;
    },
    tellTime: () => send({}),
    fillDisk: () => limitFiles(0),
    freeDisk: () => limitFiles("unlimited"),
    kill() {
      wasKilled = true;
      child.kill("SIGKILL");
      return ended;
    },
    close() {
      send({ close: true });
      return ended;
    },
  };
}
