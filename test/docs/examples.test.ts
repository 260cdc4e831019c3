// A page's blocks run in order, in an empty folder and on a practice desk. So an example makes its own input files.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BUILT, bureau, TEST_PASSPHRASE } from "../support/command.ts";
import { scratchFolder } from "../support/scratch.ts";
import { PAGES, usesOf } from "./manual.ts";

const HAS_SHELL = spawnSync("bash", ["-c", "jq --version"]).status === 0;

/** `serve` would never end, so it is stopped once it has printed its address. */
const PRELUDE = `set -euxo pipefail
bureau() {
  [ "$1" = serve ] || { "$NODE" "$BUREAU" "$@"; return; }
  "$NODE" "$BUREAU" "$@" > served &
  until grep -q '^http:' served; do kill -0 $!; sleep 0.1; done 2> /dev/null
  kill $! && wait $!
}`;

/** What installs Bureau is run by test/install and by the launcher's tests. */
const examples = PAGES.filter(
  (page) => page.shell.length > 0 && usesOf("npm", { ...page, prose: "" }).length === 0,
);

const practiceDesk = mkdtempSync(join(tmpdir(), "bureau-test-"));
beforeAll(async () => expect((await bureau(["init", "--practice"], { data: practiceDesk })).status).toBe(0));
afterAll(() => rmSync(practiceDesk, { recursive: true, force: true }));

test.for(examples)("the commands of $path run as written", async ({ shell }, context) => {
  context.skip(!HAS_SHELL, "needs bash and jq");
  const [folder, data] = [scratchFolder(), scratchFolder()];
  cpSync(practiceDesk, data, { recursive: true });
  const env = {
    ...process.env,
    NODE: BUILT[0],
    BUREAU: BUILT[1],
    BUREAU_DATA: data,
    BUREAU_PASSPHRASE: TEST_PASSPHRASE,
  };
  const running = promisify(execFile)("bash", ["-c", [PRELUDE, ...shell].join("\n")], { cwd: folder, env });
  running.child.stdin.end();
  // A command that fails ends the script, and the error holds the trace up to it.
  expect((await running).stderr).toContain("+ bureau ");
});
