import { Readable } from "node:stream";
import { vi } from "vitest";
import { runCommandLine } from "../../src/main/hosts/cli/program.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Runs `bureau … --json` in this process, which takes a tenth of the time of a new one: `{ status, json }`. */
export async function bureauHere(args, { input = "", env = {} } = {}) {
  const listening = new Set(STOP_SIGNALS.flatMap((signal) => process.listeners(signal)));
  using stdout = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  using _stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  using _stdin = vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)]));
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    await runCommandLine([...args, "--json"]);
    return {
      status: process.exitCode ?? 0,
      json: JSON.parse(stdout.mock.calls.map(([text]) => text).join("")),
    };
  } finally {
    process.exitCode = undefined;
    vi.unstubAllEnvs();
    for (const signal of STOP_SIGNALS) {
      for (const listener of process.listeners(signal))
        if (!listening.has(listener)) process.off(signal, listener);
    }
  }
}
