import { systemClock } from "../../src/shared/time.ts";
import { SAVINGS_DUE } from "../main/signals/payloads.ts";
import { freePort, newSigner } from "../main/signals/senders.ts";
import { expect } from "./fixtures.ts";
import { expectAccessible, test } from "./orders.ts";

test.use({ workspace: "practice" });

test("a request to top up is marked as done, and a webhook brings the next request to the board", async ({
  page,
  desk,
}) => {
  const requests = page.getByRole("region", { name: "Requests from providers" });
  await expect(requests).toContainText("deposit 75,000 EUR");

  const signer = newSigner();
  const { connections } = await desk.call("connections.list");
  const { name, settings } = connections.find(({ provider }) => provider === "bitpanda");
  await desk.call("connections.update", { name, input: { ...settings, webhookPublicKey: signer.pem } });
  const port = await freePort();
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Webhooks" }).click();
  await page.getByRole("switch", { name: "Listen for webhooks" }).check();
  await page.getByLabel("Port", { exact: true }).fill(String(port));
  await page.getByLabel("Public URL").fill("https://hooks.desk.example");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText(`Listening on 127.0.0.1:${port}`)).toBeVisible();
  const url = `https://hooks.desk.example/webhooks/${name}`;
  await expect(page.getByText(url, { exact: true })).toBeVisible();

  const body = JSON.stringify({ params: SAVINGS_DUE });
  for (const sender of [newSigner(), signer]) {
    const headers = sender.headers({ url, body, nowMs: systemClock.nowMs() });
    await fetch(`http://127.0.0.1:${port}/webhooks/${name}`, { method: "POST", headers, body });
  }
  await expect(page.getByRole("region", { name: "Last deliveries" })).toContainText(/Accepted.*Not verified/);
  await expectAccessible(page);

  await page.getByRole("link", { name: /^Board 4/ }).click();
  await expect(requests.getByRole("article", { name: "Savings plan" })).toContainText(
    /3,124 EUR.*only by webhook/,
  );
  await requests
    .getByRole("article", { name: "Top up" })
    .getByRole("button", { name: "Mark as done" })
    .click();
  await page.getByLabel("What was done").fill("Wired this morning.");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(requests.getByRole("article")).toHaveCount(1);
  await expect(page.getByRole("link", { name: /^Board 3/ })).toBeVisible();
});
