import AxeBuilder from "@axe-core/playwright";
import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { memoryStore, practiceRoster, startSimulators } from "../../src/main/practice/simulators/server.ts";
import { systemClock } from "../../src/shared/time.ts";
import { test as base, expect } from "./fixtures.ts";

/** Adds `providers`: simulators in the test's own hands, connected to a live workspace. No order pays itself. */
export const test = base.extend({
  providers: async ({ desk }, use) => {
    const roster = practiceRoster({ latencyMs: 0, paysItselfAfterMs: null, stepMs: 100 }).slice(0, 2);
    const simulators = await startSimulators({ store: memoryStore(), clock: systemClock, roster });
    for (const connection of simulators.connections()) await desk.call("connections.add", connection);
    await use(simulators);
    await simulators.close();
  },
});

export async function place(desk, at, { from = "BTC", amount = "0.1", reference = undefined } = {}) {
  const to = "USDT:TRX";
  const { quotes } = await desk.call("quotes.compare", { from, to, side: "send", amount });
  const quoteId = quotes.find(({ connection }) => connection === at).id;
  return desk.call("orders.place", { quoteId, address: sampleAddress(to), reference });
}

export async function open(page, order) {
  await page.evaluate((id) => location.assign(`#/orders/${id}`), order.id);
  await expect(page.getByRole("heading", { name: `Order ${order.id}` })).toBeVisible();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
