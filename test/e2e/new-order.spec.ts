import { HOUR_MS } from "../../src/shared/time.ts";
import { expect } from "./fixtures.ts";
import { test } from "./simulated.ts";

const TRON_ADDRESS = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t";
const ETHEREUM_ADDRESS = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
const XRP_ADDRESS = "rHb9CJAWyB4rj91VRWn96DkukG4bwdtyTh";

test.use({ workspace: "live" });

test.beforeEach(async ({ page, desk, simulators }) => {
  await page.getByRole("navigation").getByRole("link", { name: "New order" }).click();
  await expect(page.getByText("No connections yet")).toBeVisible();
  const exchanges = simulators
    .connections()
    .filter(({ input }) => ["fixedfloat", "trustee"].includes(input.provider));
  for (const connection of exchanges) await desk.call("connections.add", connection);
});

async function pick(page, label, search) {
  await page.getByRole("combobox", { name: label, exact: true }).fill(search);
  await expect(page.getByRole("option").first()).toBeVisible();
  await page.keyboard.press("Enter");
}

async function askFor(page, to, amount) {
  await pick(page, "From", "btc");
  await pick(page, "To", to);
  await page.getByLabel("Amount to send").fill(amount);
  await page.keyboard.press("Enter");
}

test("bad input is refused at its field, and the draft outlives the screen", async ({ page }) => {
  await askFor(page, "usdt trc20", "1,234");
  await expect(page.getByLabel("Amount to send")).toHaveAccessibleDescription(/ambiguous/);
  await page.getByLabel("Amount to send").fill("0,5");
  await expect(page.getByText("3 of 4 quoted")).toBeVisible();
  await expect(page.getByRole("row", { name: /Declined Birch/ })).toContainText("BTC");

  const address = page.getByLabel("Payout address");
  await address.fill(ETHEREUM_ADDRESS);
  await expect(address).toHaveAccessibleDescription(/Ethereum/);
  await expect(address).toHaveAttribute("aria-invalid", "true");

  await pick(page, "To", "xrp");
  await address.fill(XRP_ADDRESS);
  await page.getByRole("link", { name: "History" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "New order" }).click();
  await expect(page.getByRole("radio", { checked: true, name: /FixedFloat|Alder|Cedar/ })).toBeEnabled();
  await address.press("Enter");
  await expect(page.getByRole("textbox", { name: "Destination tag" })).toHaveAccessibleDescription(
    /can be lost/,
  );
  await page.getByLabel("There is no destination tag").check();
  await address.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("None, as you stated");
  await page.keyboard.press("Escape");
  await expect(address).toBeFocused();
});

test("an expired quote is asked for again and shown, and a double click places one order", async ({
  page,
  desk,
}) => {
  await askFor(page, "usdt tron", "0.05");
  await expect(page.getByText("4 of 4 quoted")).toBeVisible();
  await page.getByRole("radio", { name: "Cedar" }).check();
  await page.getByLabel("Payout address").fill(TRON_ADDRESS);
  await page.keyboard.press("Enter");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText(TRON_ADDRESS);
  await page.keyboard.press("Enter");

  await page.clock.setSystemTime(Date.now() + HOUR_MS);
  await expect(dialog.getByRole("button", { name: "Place order" })).toBeHidden();
  const reviewed = page.waitForResponse((reply) => reply.request().postData()?.includes("orders.review"));
  await dialog.getByRole("button", { name: "Quote again" }).click();
  const { quote } = (await (await reviewed).json()).value;
  await page.clock.setSystemTime(Date.now());
  await expect(dialog.getByRole("button", { name: "Place order" })).toBeVisible();
  expect((await desk.call("orders.list")).orders).toEqual([]);

  await dialog.getByRole("button", { name: "Place order" }).dblclick();
  await expect(page).toHaveURL(/#\/orders\//);
  expect((await desk.call("orders.list")).orders).toMatchObject([
    { connection: "Cedar", quoted: { quoteId: quote.id }, payout: { address: TRON_ADDRESS } },
  ]);
});

test.describe("with a slow provider whose rate is too good", () => {
  test.use({ changes: { Cedar: { latencyMs: 3_000, marginPercent: { floating: "-10", fixed: null } } } });

  test("the others come first, no row moves under the pointer, and it is flagged but not chosen", async ({
    page,
  }) => {
    const rows = page.getByRole("table", { name: "Quotes" }).locator("tbody tr");
    await askFor(page, "usdt tron", "0.05");
    await expect(page.getByText("3 of 4 have answered")).toBeVisible();
    await rows.first().hover();
    await expect(rows.last()).toHaveText("CedarAsking…");
    const place = await rows.last().boundingBox();

    await expect(rows.last()).toContainText(/Cedar.*% ahead/);
    expect(await rows.last().boundingBox()).toEqual(place);
    await page.mouse.move(0, 0);
    await expect(rows.first()).toContainText("Cedar");
    await expect(page.getByText("4 of 4 quoted")).toBeVisible();
    await expect(rows.getByRole("radio", { checked: true })).toHaveCount(0);
  });
});
