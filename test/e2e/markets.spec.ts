import { SAMPLE_USER_IDS } from "../../src/main/practice/simulators/bitpanda/spec.ts";
import { bitpanda } from "../../src/main/providers/bitpanda/provider.ts";
import { agreeingOpenApi } from "../support/openapi.ts";
import { expect } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";
import { test } from "./simulated.ts";

test.use({ workspace: "live", changes: { Bitpanda: { fillerAssets: 200 } } });

test("an operator looks up an asset, searches the provider's records, and compares its API", async ({
  page,
  desk,
  simulators,
}) => {
  const panel = (name) => page.getByRole("region", { name, exact: true });
  const link = (name) => page.getByRole("link", { name });
  async function pick(label, typed) {
    await page.getByRole("combobox", { name: label, exact: true }).fill(typed);
    await page.getByRole("option", { name: typed }).first().click();
  }
  await link("Back office").click();
  await expect(page.getByText("No connection has a back office")).toBeVisible();
  await desk.call(
    "connections.add",
    simulators.connections().find(({ name }) => name === "Bitpanda"),
  );
  const { id: customerId } = await desk.call("customers.create", { kind: "person", name: "Sample Trader" });
  await desk.call("onboarding.link", {
    customerId,
    connection: "Bitpanda",
    input: { userId: SAMPLE_USER_IDS[0] },
  });

  await test.step("the catalogue", async () => {
    await expect(page.getByText("224 assets")).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("Group").selectOption("Metal");
    await expect(page.getByRole("row", { name: /Gold/ }).getByRole("cell").last()).toContainText("Not given");
    await page.getByLabel("Group").selectOption("All groups");
    await page.getByLabel("Search assets").fill("bitc");
    await expect(page.getByText("1 of 224 assets")).toBeVisible();
    await link("BTC Bitcoin").click();
  });

  await test.step("an asset", async () => {
    await expect(panel("Details")).toContainText("21,000,000");
    await expect(panel("ESG data")).toContainText("Proof of work");
    await pick("Against", "ETH");
    await expect(panel("Rates")).toContainText(/Swap rate1 BTC = 20\.\d+ ETH/);
    await pick("Customer", "Sample Trader");
    await expect(panel("A customer's price")).toContainText(/To buy[\d,.]+ EUR/);
    await expectAccessible(page);

    simulators.faults.inject({ simulator: "Bitpanda", call: "look_up", fault: "html_before" });
    await page.getByText("5 years").click();
    await panel("Price").getByRole("button", { name: "Show the reply" }).click();
    await expect(page.getByRole("dialog")).toContainText("<html");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("alert")).toHaveCount(1);
    await panel("Price").getByRole("button", { name: "Try again" }).click();
    await expect(panel("Price").getByLabel(/^Price in EUR/)).toBeVisible();
  });

  await test.step("a search over a year", async () => {
    await link("Search").click();
    await page.getByLabel("First day").fill(`${new Date().getUTCFullYear() - 1}-01-01`);
    await page.getByRole("button", { name: "Search", exact: true }).click();
    await expect(page.getByRole("row", { name: /Dividend.*Sample Trader.*14\.2/ }).first()).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("the provider's OpenAPI file", async () => {
    const document = agreeingOpenApi(bitpanda.declarations());
    delete document.paths["/v2/offers"];
    await page.goto(`${desk.url}#/settings/connections/Bitpanda`);
    await page.getByRole("button", { name: "Check", exact: true }).click();
    const file = {
      name: "api.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(document)),
    };
    await page.getByLabel("Choose an OpenAPI file").setInputFiles(file);
    await expect(page.getByRole("row", { name: /Matters.*POST \/v2\/offers/ })).toBeVisible();
  });

  await test.step("the catalogue, offline", async () => {
    simulators.faults.inject({ simulator: "Bitpanda", fault: "outage" });
    await link("Back office").click();
    await page.getByRole("button", { name: "Refresh prices" }).click();
    await expect(page.getByText("Offline", { exact: true })).toBeVisible();
    await expect(link("BTC Bitcoin")).toBeVisible();
  });
});
