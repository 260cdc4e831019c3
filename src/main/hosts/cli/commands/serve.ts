import { existsSync } from "node:fs";
import type { Command } from "commander";
import { BureauError } from "../../../../shared/errors.ts";
import { builtPath } from "../../build-output.ts";
import { interruption } from "../interruption.ts";
import { globalOptions, wholeNumber } from "../options.ts";
import { show } from "../report.ts";
import { openBundleFile, sessionOn } from "../session.ts";

async function serve({ port }: { port: number }, command: Command): Promise<void> {
  const { json, data, passphrase, bundle } = globalOptions(command);
  if (!existsSync(builtPath("renderer/index.html"))) {
    throw new BureauError("not_found", "The console has not been built. Run `npm run build`.");
  }
  const { createDesk } = await import("../../../workspace/desk.ts");
  const { startBrowserHost } = await import("../../browser/server.ts");
  const { openLog } = await import("../../../diagnostics/log-files.ts");
  const { locateWorkspaces, logFolder } = await import("../../../workspace/locations.ts");
  const interrupted = interruption();
  const owner = { label: "bureau serve", longRunning: true };
  const desk = createDesk({ data, passphrase, host: "browser", owner, poll: true });
  const host = await startBrowserHost(desk, { port, rendererFolder: builtPath("renderer") });
  const log = openLog(logFolder(locateWorkspaces(data)), "browser");
  try {
    await (bundle === undefined ? desk.resume() : openBundleFile(sessionOn(desk), bundle));
    const state = await desk.call("workspace.state", {});
    const problem = state.ok ? state.value.problem : state.error;
    // The console can ask for a passphrase, but it can do nothing about another owner.
    if (problem?.code === "workspace_busy") throw new BureauError(problem.code, problem.message);
    const lines = ["Bureau is running. Open this address in a browser; Ctrl-C stops it.", host.url];
    show({ json: { url: host.url }, lines, warnings: problem ? [problem.message] : [] }, json);
    await interrupted;
  } finally {
    // The desk first, so that the page still hears the answer to an order that is being placed.
    await desk.close();
    await host.close();
    await log.close();
  }
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run the console for a browser on this computer")
    .option("--port <number>", "0 takes any free port", wholeNumber(0, 65_535), 0)
    .action(serve);
}
