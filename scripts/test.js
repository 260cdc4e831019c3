// `npm test`: Vitest, then Playwright. With arguments, only Vitest, and they go to it.
import { buildIfStale, installIfMissing, runTool } from "./checkout.js";

const args = process.argv.slice(2);

installIfMissing();
buildIfStale();
runTool("vitest", "vitest", ["run", "--reporter=default", "--reporter=./scripts/skip-reporter.js", ...args]);
if (args.length === 0) runTool("@playwright/test", "playwright", ["test"]);
