import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { root } from "../../scripts/checkout.js";
import { TEST_PASSPHRASE } from "../support/command.ts";

const BUILD_TOOLS = ["cc", "c++", "gcc", "g++", "make", "python", "python3"];
const COMMAND_TIMEOUT_MS = 900_000;

/** Without the folders that `npm run` adds, one of which holds Node 24. */
const systemPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));

function node20() {
  const found = systemPath
    .map((folder) => join(folder, "node"))
    .find((binary) => spawnSync(binary, ["--version"], { encoding: "utf8" }).stdout?.startsWith("v20."));
  if (!found) throw new Error("The install test needs Node 20 on PATH, and there is none.");
  return found;
}

/** Someone with Node 20, npm and git, who has no compiler. All that they install goes into `home`. */
export function userWithNode20(home) {
  const [bin, folder] = [join(home, "bin"), join(home, "work")];
  for (const path of [bin, folder]) mkdirSync(path, { recursive: true });
  symlinkSync(node20(), join(bin, "node"));
  for (const tool of BUILD_TOOLS) writeFileSync(join(bin, tool), "#!/bin/sh\nexit 127\n", { mode: 0o755 });

  const env = {
    ...process.env,
    PATH: [bin, ...systemPath].join(delimiter),
    CLONE: root,
    BUREAU_DATA: join(home, "desk"),
    BUREAU_PASSPHRASE: TEST_PASSPHRASE,
    npm_config_prefix: home,
    npm_config_local_prefix: undefined,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
  };
  async function run(commands) {
    const options = { cwd: folder, env, timeout: COMMAND_TIMEOUT_MS };
    return (await promisify(execFile)("bash", ["-euo", "pipefail", "-c", commands], options)).stdout;
  }
  return { bin, folder, env, run };
}
