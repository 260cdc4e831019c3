// `npm run build`, and what npm runs before it packs Bureau or installs it from a folder or a git URL.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale, installIfMissing, root } from "./checkout.js";

const has = (path) => existsSync(join(root, path));

function giveUp(message) {
  console.error(message);
  process.exit(1);
}

if (!has("node_modules/electron-vite")) {
  // npm links the global folder to its temporary clone, so nothing that was built there would last.
  if (process.env.npm_config_global === "true") {
    giveUp(
      "npm cannot install Bureau globally from its sources. Run `npm pack` in a clone, and install the file that it makes.",
    );
  }
  // This may be the last step of an install that left the tools out, and a second must not start inside it.
  if (has("node_modules")) giveUp("Bureau cannot be built without its tools. Run `npm ci --include=dev`.");
  installIfMissing();
}
buildIfStale();
