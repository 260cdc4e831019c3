import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PUBLIC_PASSPHRASE } from "../../src/main/vault/key-file.ts";

/** What ships, which also starts in half the time of the sources. The global set-up builds it. */
export const BUILT = [process.execPath, fileURLToPath(new URL("../../out/main/cli.js", import.meta.url))];
const GUARD = `--import=${new URL("./loopback-only.mjs", import.meta.url).href}`;

/**
 * With a passphrase, Bureau leaves the keychain alone. The public one is not stretched, which would be most of the
 * cost of each workspace. A test of what a passphrase protects brings its own.
 */
export const TEST_PASSPHRASE = PUBLIC_PASSPHRASE;

/**
 * Starts the built `bureau`, unless `program` says otherwise. Options: `data` (the workspace), `input`
 * (standard input) and `env`, in which undefined unsets a variable.
 */
export function startBureau(args, { data, input = "", env = {}, program = BUILT } = {}) {
  const [binary, ...leadingArgs] = program;
  const child = spawn(binary, [...leadingArgs, ...args], {
    env: {
      ...process.env,
      NODE_OPTIONS: GUARD,
      NODE_COMPILE_CACHE: join(tmpdir(), "bureau-compile-cache"),
      BUREAU_PASSPHRASE: TEST_PASSPHRASE,
      // Never the developer's own workspace: no folder can be made inside a file.
      BUREAU_DATA: data ?? `${BUILT[1]}/no-workspace`,
      ...env,
    },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A command may end without reading its input.
  child.stdin.on("error", () => {}).end(input);
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...output }));
  return { child, output, ended };
}

/** Runs `bureau` to its end: `{ status, stdout, stderr }`. */
export function bureau(args, options) {
  return startBureau(args, options).ended;
}

/** Runs it with --json, and adds `json`. Fails unless standard output is exactly one JSON value. */
export async function bureauJson(args, options) {
  const result = await bureau([...args, "--json"], options);
  try {
    return { ...result, json: JSON.parse(result.stdout) };
  } catch {
    throw new Error(
      `bureau ${args.join(" ")} printed no single JSON value:\n${result.stdout}${result.stderr}`,
    );
  }
}

/** Starts `bureau serve` and waits for its `url`. `stop` resolves when the process has ended. */
export async function serveBureau(options, args = ["serve"]) {
  const running = startBureau(args, options);
  const url = await new Promise((resolve, reject) => {
    running.child.stdout.on("data", () => {
      const [, printed] = /^(http:\S+)\n/m.exec(running.output.stdout) ?? [];
      if (printed) resolve(printed);
    });
    running.ended.then(({ status, stderr }) =>
      reject(new Error(`bureau serve ended with ${status}: ${stderr}`)),
    );
  });
  const stop = (signal = "SIGTERM") => {
    running.child.kill(signal);
    return running.ended;
  };
  return { ...running, url, stop };
}
