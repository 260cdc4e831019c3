import { runCommandLine } from "./program.ts";

// A reader that leaves early, as `head` does, must not cut short the closing of the workspace.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

await runCommandLine(process.argv.slice(2));

// Pipes are written in the background, and a keychain that never answered would keep the process alive.
for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write("", done));
process.exit();
