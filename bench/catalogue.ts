import type { Page } from "@playwright/test";
import { sampleAssets } from "../src/main/practice/simulators/bitpanda/markets/instruments.ts";
import { memoryStore, practiceRoster, startSimulators } from "../src/main/practice/simulators/server.ts";
import { createDesk } from "../src/main/workspace/desk.ts";
import { systemClock } from "../src/shared/time.ts";
import { TEST_PASSPHRASE } from "../test/support/command.ts";
import type { Figure } from "./run.ts";
import { inBrowser, longestTask } from "./support/browser.ts";

const ASSETS = 10_000;

/** The provider is gone by the time that the page opens, so the page shows what the workspace has kept. */
async function keepCatalogue(data: string): Promise<void> {
  const spec = practiceRoster({ latencyMs: 0 }).find(({ provider }) => provider === "bitpanda");
  const roster = [{ ...spec, fillerAssets: ASSETS - sampleAssets().length }];
  const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
  const owner = { label: "a bench", longRunning: true };
  const desk = createDesk({ data, passphrase: TEST_PASSPHRASE, host: "cli", owner, poll: false });
  try {
    await desk.call("workspace.create", { kind: "live" });
    await desk.call("connections.add", simulators.connections()[0]);
    const { value } = await desk.call("markets.catalogue", { connection: spec.name });
    if (value.problem) throw new Error(value.problem.message);
  } finally {
    await desk.close();
    await simulators.close();
  }
}

async function measureCatalogue(page: Page): Promise<Figure[]> {
  const all = page.getByText(`${ASSETS.toLocaleString("en")} assets`, { exact: true });
  await page.getByRole("link", { name: "Back office" }).click();
  await all.waitFor();
  await page.getByLabel("Search assets").focus();
  await page.mouse.move(700, 500);
  await page.waitForTimeout(1_000);
  const filtering = await longestTask(page, "filtering", async () => {
    for (const text of ["sample company 47", "btc", "smp12s"]) {
      await page.keyboard.type(text, { delay: 80 });
      for (const _letter of text) await page.keyboard.press("Backspace", { delay: 80 });
    }
  });
  // A filter that did nothing would be quick too.
  await page.keyboard.type("bitcoin");
  await page.getByText(/^1 of [\d,]+ assets$/).waitFor();
  await page.getByLabel("Search assets").clear();
  await all.waitFor();
  const scrolling = await longestTask(page, "scrolling", async () => {
    for (const stepPx of [...Array(40).fill(120), ...Array(40).fill(4_000)]) {
      await page.mouse.wheel(0, stepPx);
      await page.waitForTimeout(16);
    }
  });
  return [
    { name: "assets in the catalogue", value: ASSETS, unit: "assets" },
    { name: "rows in the page", value: await page.locator("main tbody tr").count(), unit: "rows" },
    ...filtering,
    ...scrolling,
  ];
}

export function measure(): Promise<Figure[]> {
  return inBrowser(keepCatalogue, measureCatalogue);
}
