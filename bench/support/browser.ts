import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "@playwright/test";
import { chromiumBinary } from "../../scripts/browsers.js";
import { buildIfStale } from "../../scripts/checkout.js";
import { CHROMIUM_FLAGS } from "../../test/e2e/fixtures.ts";
import { serveBureau } from "../../test/support/command.ts";
import type { Figure } from "../run.ts";

/** From Chromium's own trace: the page's observer of long tasks sees nothing under 50 ms. */
export async function longestTask(page: Page, doing: string, work: () => Promise<void>): Promise<Figure[]> {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel"] });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = traceEvents.filter(({ pid, tid, dur }) => dur && mainThreads.has(`${pid} ${tid}`));
  if (tasks.length === 0) throw new Error("The trace holds no task of the page.");
  const longestMs = (field: string) =>
    tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1_000;
  return [
    { name: `longest task while ${doing}`, value: longestMs("dur"), unit: "ms", atMost: 50 },
    { name: "  the same, counting only its time on a processor", value: longestMs("tdur"), unit: "ms" },
  ];
}

/** Builds the console, and lends a browser to `measure`. Says so and measures nothing if there is none. */
export async function withChromium(measure: (browser: Browser) => Promise<Figure[]>): Promise<Figure[]> {
  const executablePath = chromiumBinary(chromium.executablePath());
  if (!executablePath) {
    console.log("  Skipped: needs Chromium. Put `chromium` on PATH, or set BUREAU_CHROMIUM.");
    return [];
  }
  buildIfStale();
  await using browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  return await measure(browser);
}

/** Opens the built console on a workspace that `fill` makes in an empty folder. */
export function inBrowser(
  fill: (folder: string) => Promise<void>,
  measure: (page: Page) => Promise<Figure[]>,
): Promise<Figure[]> {
  return withChromium(async (browser) => {
    await using cleanUp = new AsyncDisposableStack();
    const data = mkdtempSync(join(tmpdir(), "bureau-bench-"));
    cleanUp.defer(() => rmSync(data, { recursive: true, force: true }));
    await fill(data);
    const server = await serveBureau({ data });
    cleanUp.defer(() => server.stop());
    const page = cleanUp.use(await browser.newPage({ viewport: { width: 1360, height: 860 } }));
    await page.goto(server.url);
    return await measure(page);
  });
}
