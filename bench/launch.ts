import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Browser, Page } from "@playwright/test";
import { BUILT, serveBureau } from "../test/support/command.ts";
import type { Figure } from "./run.ts";
import { withChromium } from "./support/browser.ts";
import { filledWorkspace, PASSPHRASE } from "./support/filled-workspace.ts";

const ORDERS = 100_000;
const LAUNCHES = 7;
const SETTLE_MS = 15_000;
const IDLE_MS = 30_000;
const MEGABYTE = 2 ** 20;
const REPORTING = [BUILT[0], `--import=${import.meta.resolve("./support/report-usage.ts")}`, BUILT[1]];

/** A board is usable once it shows its orders, or says that there are none, and takes a search. */
async function boardIsUsable(page: Page, orders: number): Promise<void> {
  const shows = orders > 0 ? "a[href^='#/orders/']" : "a[href^='#/settings']";
  // Not a locator, whose retries come at growing intervals.
  await page.waitForFunction((selector) => document.querySelector(`main ${selector}`), shows);
  await page.getByLabel("Search orders").focus();
}

/** From no process and an empty browser cache, on a copy, since opening a workspace writes to it. */
async function launch(browser: Browser, orders: number, program = BUILT) {
  await using cleanUp = new AsyncDisposableStack();
  const data = mkdtempSync(join(tmpdir(), "bureau-bench-"));
  cleanUp.defer(() => rmSync(data, { recursive: true, force: true }));
  cpSync((await filledWorkspace(orders)).folder, data, { recursive: true });
  const page = cleanUp.use(await browser.newPage());

  const startedMs = performance.now();
  const server = await serveBureau({ data, program, env: { BUREAU_PASSPHRASE: PASSPHRASE } });
  cleanUp.defer(() => server.stop());
  await page.goto(server.url, { waitUntil: "commit" });
  await boardIsUsable(page, orders);
  const tookMs = performance.now() - startedMs;
  const running = cleanUp.move();
  return { tookMs, page, server, [Symbol.asyncDispose]: () => running.disposeAsync() };
}

async function medianLaunchesMs(browser: Browser, sizes: number[]): Promise<number[]> {
  const times = sizes.map((): number[] => []);
  // In turn, so that a busy moment falls on both.
  for (let round = 0; round < LAUNCHES; round++) {
    for (const [index, orders] of sizes.entries()) {
      await using launched = await launch(browser, orders);
      times[index].push(launched.tookMs);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[(LAUNCHES - 1) / 2]);
}

async function idleFigures(browser: Browser, orders: number): Promise<Figure[]> {
  await using launched = await launch(browser, orders, REPORTING);
  const { page, server } = launched;
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable");
  async function usage() {
    const reported = new Promise((resolve) => server.child.stderr.once("data", resolve));
    server.child.kill("SIGUSR2");
    const { metrics } = await devTools.send("Performance.getMetrics");
    const ofPage = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    const core = JSON.parse(String(await reported));
    return { ...core, pageMs: ofPage.ProcessTime * 1_000, pageHeapBytes: ofPage.JSHeapUsedSize };
  }

  // The day's backup is work and not idling, so it is got out of the way.
  const body = JSON.stringify({ name: "backups.keep", input: {} });
  const kept = await (await fetch(`${server.url}call`, { method: "POST", body })).json();
  if (!kept.ok) throw new Error(kept.error.message);
  await pause(SETTLE_MS);
  const before = await usage();
  await pause(IDLE_MS);
  const after = await usage();
  const share = (field: string) => (100 * (after[field] - before[field])) / IDLE_MS;
  const idle = `idle with ${orders.toLocaleString("en")} orders`;
  return [
    { name: `${idle}: the core's resident memory`, value: after.residentBytes / MEGABYTE, unit: "MB" },
    { name: `${idle}: the page's heap`, value: after.pageHeapBytes / MEGABYTE, unit: "MB" },
    { name: `${idle}: the core's share of one processor`, value: share("coreMs"), unit: "%" },
    { name: `${idle}: the page's share of one processor`, value: share("pageMs"), unit: "%" },
  ];
}

export function measure(): Promise<Figure[]> {
  return withChromium(async (browser) => {
    const [emptyMs, filledMs] = await medianLaunchesMs(browser, [0, ORDERS]);
    return [
      { name: "launch to a usable board, no orders", value: emptyMs, unit: "ms" },
      { name: "launch to a usable board, 100,000 orders", value: filledMs, unit: "ms" },
      { name: "  the second against the first", value: filledMs / emptyMs, unit: "×", atMost: 1.5 },
      ...(await idleFigures(browser, 0)),
      ...(await idleFigures(browser, ORDERS)),
    ];
  });
}
