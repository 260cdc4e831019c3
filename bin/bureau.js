#!/usr/bin/env node
import { existsSync } from "node:fs";
import module from "node:module";
import { fileURLToPath } from "node:url";
import { bundledNode, dieWithLauncher, launch, nodeIsRecent } from "./bundled-node.js";

const program = new URL("../out/main/cli.js", import.meta.url);
const args = process.argv.slice(2);

function giveUp(message) {
  if (args.includes("--json")) console.log(JSON.stringify({ error: { code: "internal", message } }));
  else console.error(message);
  process.exitCode = 1;
}

if (!existsSync(program)) {
  giveUp("Bureau has not been built. Run `npm ci` in its folder.");
} else if (nodeIsRecent) {
  dieWithLauncher();
  module.enableCompileCache();
  await import(program);
} else if (bundledNode()) {
  launch(bundledNode(), fileURLToPath(import.meta.url), args);
} else {
  giveUp(
    `Bureau needs Node 24. This is ${process.version}, and the copy that comes with Bureau is missing. Install Node 24, or install Bureau again with \`--include=optional\`.`,
  );
}
