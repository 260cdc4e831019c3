import type { Page } from "@playwright/test";
import { saveOrder } from "../src/main/orders/book.ts";
import { newOrder } from "../src/main/orders/rules/change.ts";
import { stuck } from "../src/main/orders/rules/patience.ts";
import { sampleAddress } from "../src/main/practice/sample-addresses.ts";
import { inTransaction } from "../src/main/store/database.ts";
import { createFolder } from "../src/main/workspace/folder.ts";
import { openWorkspace } from "../src/main/workspace/workspace.ts";
import type { Order } from "../src/shared/orders.ts";
import { systemClock, toInstant } from "../src/shared/time.ts";
import { TEST_PASSPHRASE } from "../test/support/command.ts";
import type { Figure } from "./run.ts";
import { inBrowser, longestTask } from "./support/browser.ts";

const OPEN_ORDERS = 5_000;
const STATUSES = ["awaiting_deposit", "deposit_seen", "exchanging", "sending"] as const;
const ASSETS = ["BTC", "USDT:TRX", "ETH", "CARDUAH", "LTC", "USDT:ETH", "SOL"];
const ROWS = "main a[href^='#/orders/']";

/** One in ten needs a person. Their connection does not exist, so that nothing changes unless the bench does it. */
function sampleOrder(index: number): Order {
  const [from = "", to = ""] = [index, index + 1].map((at) => ASSETS[at % ASSETS.length]);
  const at = toInstant(Date.now() - index * 100);
  const order = newOrder(
    {
      connection: "Bench",
      provider: "trustee",
      providerOrderId: `${index}`,
      reference: `Sample: invoice ${index}`,
      operator: "bench",
      origin: "sample",
      status: STATUSES[index % STATUSES.length],
      send: { asset: from, amount: `${index}.25` },
      receive: { asset: to, amount: `${index * 7}.5` },
      payout: { address: sampleAddress(to), memo: null },
    },
    at,
  );
  return index % 10 === 1 ? { ...order, attention: [{ ...stuck(order), since: at }] } : order;
}

async function fillWorkspace(folder: string): Promise<void> {
  const unlocked = await createFolder(folder, { kind: "live", passphrase: TEST_PASSPHRASE });
  const { context, close } = await openWorkspace(unlocked, {
    clock: systemClock,
    random: Math.random,
    emit() {},
  });
  inTransaction(context.db, () => {
    for (let index = 0; index < OPEN_ORDERS; index++) {
      saveOrder(context, {
        next: sampleOrder(index),
        events: [{ action: "order.placed", text: "A sample." }],
      });
    }
  });
  await close();
}

/** Runs in the page. React reports each commit to this hook, so a redraw counts even if it changes no pixel. */
function recordRedraws(): void {
  const lastProps = new Map();
  globalThis.redrawnRows = new Set();
  function visit(fiber) {
    const props = fiber.memoizedProps;
    if (fiber.type === "a" && props.href.startsWith("#/orders/")) {
      if (lastProps.get(props.href) !== props) globalThis.redrawnRows.add(props.href);
      lastProps.set(props.href, props);
    }
    for (let child = fiber.child; child; child = child.sibling) visit(child);
  }
  globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: (_renderer, root) => visit(root.current),
  };
}

async function rowsRedrawnByOneChange(page: Page): Promise<number> {
  await page.addInitScript(recordRedraws);
  await page.reload();
  const id = (await page.locator(ROWS).nth(2).getAttribute("href")).split("/").at(-1);
  await page.waitForTimeout(1_000);
  await page.evaluate(() => globalThis.redrawnRows.clear());
  const body = JSON.stringify({ name: "orders.note", input: { id, text: "A change." } });
  await fetch(new URL("call", page.url()), { method: "POST", body });
  await page.waitForFunction(() => globalThis.redrawnRows.size > 0);
  await page.waitForTimeout(1_000);
  return page.evaluate(() => globalThis.redrawnRows.size);
}

async function measureBoard(page: Page): Promise<Figure[]> {
  await page.getByRole("heading", { name: `Needs a person ${OPEN_ORDERS / 10}` }).waitFor();
  await page.getByLabel("Search orders").focus();
  await page.mouse.move(700, 500);
  await page.waitForTimeout(1_000);
  const scrolling = await longestTask(page, "scrolling", async () => {
    // A wheel's notches, and then leaps that replace every row, as a drag of the scroll bar does.
    for (const stepPx of [...Array(40).fill(120), ...Array(40).fill(4_000)]) {
      await page.mouse.wheel(0, stepPx);
      await page.waitForTimeout(16);
    }
  });
  const filtering = await longestTask(page, "filtering", async () => {
    for (const text of ["invoice 12", "usdt tron"]) {
      await page.keyboard.type(text, { delay: 80 });
      for (const _letter of text) await page.keyboard.press("Backspace", { delay: 80 });
    }
  });
  const redrawn = await rowsRedrawnByOneChange(page);
  return [
    { name: "open orders", value: OPEN_ORDERS, unit: "orders" },
    { name: "rows in the page", value: await page.locator(ROWS).count(), unit: "rows" },
    ...scrolling,
    ...filtering,
    { name: "rows redrawn when one order changes", value: redrawn, unit: "rows", atMost: 1 },
  ];
}

export function measure(): Promise<Figure[]> {
  return inBrowser(fillWorkspace, measureBoard);
}
