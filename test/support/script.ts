import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/** A quoted specifier for a file under src/, to import in a script. */
export function source(path) {
  return JSON.stringify(new URL(`../../src/${path}`, import.meta.url).href);
}

/** Runs module code in a Node process of its own, which is killed when the running test ends. */
export function startScript(code, env = process.env) {
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], {
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const ended = once(child, "close");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const kill = async () => {
    child.kill("SIGKILL");
    await ended;
  };
  onTestFinished(kill);
  return {
    pid: child.pid,
    stdin: child.stdin,
    ended,
    kill,
    nextLine: async () => (await lines.next()).value,
  };
}
