import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import { PROVIDERS } from "../../../src/main/providers/registry.ts";
import { deskOn } from "../../support/desk.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { startScriptedServer } from "../../support/scripted-server.ts";

const ROOT = join(import.meta.dirname, "../../..");

/** The code on the page, with its imports resolved as from `src/main/providers/toy/`. */
async function toyOfTheManual() {
  const [, code] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(ROOT, "docs/adding-a-provider.md"), "utf8"));
  const { resolve } = createRequire(join(ROOT, "src/main/providers/toy/provider.ts"));
  const file = join(scratchFolder(), "provider.ts");
  writeFileSync(
    file,
    code.replace(/from "(.+)";/g, (_, path) => `from ${JSON.stringify(resolve(path))};`),
  );
  return (await import(file)).toy;
}

test("the manual's sixth provider needs only its registry entry to carry an order to its end", async () => {
  PROVIDERS.push(await toyOfTheManual());
  onTestFinished(() => void PROVIDERS.pop());
  const address = sampleAddress("ETH");
  const order = { id: "T1", payout: "2.05", payTo: sampleAddress("BTC"), address };
  const { origin, script } = await startScriptedServer({
    ping: { body: {} },
    price: { body: { payout: "2.05" } },
    create: { body: { ...order, status: "new" } },
    order: { body: { ...order, status: "done" } },
  });
  const { call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "live" });
  await call("connections.add", { name: "Toy", input: { provider: "toy", apiKey: "key", baseUrl: origin } });
  expect(await call("connections.check", { name: "Toy" })).toMatchObject({ ok: true });

  async function place() {
    const { quotes } = await call("quotes.compare", { from: "BTC", to: "ETH", side: "send", amount: "0.1" });
    return call("orders.place", { quoteId: quotes[0].id, address });
  }
  const placed = await place();
  expect(placed).toMatchObject({ status: "awaiting_deposit", deposit: { address: order.payTo } });
  expect((await call("orders.refresh", { id: placed.id })).status).toBe("completed");

  script.create = { status: 400, body: { error: "closed for the night" } };
  expect((await place()).status).toBe("failed");
  script.create = { body: "<html>" };
  expect((await place()).status).toBe("unknown");
});
