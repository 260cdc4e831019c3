import { placeAt, TRON_ADDRESS } from "../support/orders.ts";
import { expect, test } from "./fixtures.ts";

test.use({ workspace: "practice" });

const password = "a password for tests";

test("a large order waits in the inbox until a second person approves it", async ({ desk, page }) => {
  for (const name of ["Ann", "Ben"]) await desk.call("staff.add", { name, role: "administrator", password });
  const screens = page.getByRole("navigation", { name: "Screens" });
  const inbox = screens.getByRole("link", { name: /Approvals/ });
  await inbox.click();
  await page.getByRole("link", { name: "Rules" }).click();
  await page.getByRole("button", { name: "Add an amount" }).click();
  await page.getByLabel("Asset of rule 1").fill("btc");
  await page.getByLabel("Amount of rule 1").fill("0,01");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();

  await placeAt(desk.call, "FixedFloat");
  await page.getByLabel("Every withdrawal").check();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("This waits for approval as request")).toBeVisible();
  await expect(page.getByLabel("Every withdrawal")).not.toBeChecked();
  await expect(inbox).toContainText("2");
  await inbox.click();
  await expect(page.getByRole("article")).toContainText(TRON_ADDRESS);
  await expect(page.getByText("Nobody approves their own request.")).toBeVisible();

  await desk.call("staff.signIn", { name: "Ben", password });
  await inbox.click();
  await expect(page.getByRole("article")).toContainText(TRON_ADDRESS);
  await page.keyboard.press("a");
  await expect(page.getByRole("button", { name: "Approve and place" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByText(/Approved\. Exchange ordered at FixedFloat/)).toBeVisible();

  await inbox.click();
  await page.getByRole("button", { name: "Reject" }).click();
  await page.getByLabel("Reason").fill("Not this month.");
  await page.getByRole("dialog").getByRole("button", { name: "Reject" }).click();
  await expect(page.getByText("Rejected by Ben")).toBeVisible();

  const { id } = await desk.call("customers.create", {
    kind: "company",
    fields: { legalName: "Addressee Sample Ltd" },
  });
  await page.evaluate((route) => {
    location.hash = route;
  }, `/customers/${id}/addresses`);
  await page.getByRole("button", { name: "Add an address" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Label").fill("Cold wallet");
  await dialog.getByLabel("Asset").fill("usdt:trx");
  await dialog.getByLabel("Address", { exact: true }).fill(TRON_ADDRESS);
  await dialog.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("row", { name: /Cold wallet/ })).toContainText(TRON_ADDRESS);

  await screens.getByRole("link", { name: "New order" }).click();
  for (const [name, search] of [
    ["Customer", "Addressee"],
    ["To", "usdt trc20"],
  ]) {
    await page.getByRole("combobox", { name, exact: true }).fill(search);
    await page
      .getByRole("option", { name: new RegExp(search.slice(0, 4), "i") })
      .first()
      .click();
  }
  await page.getByRole("button", { name: "From the address book" }).click();
  await page.getByRole("menuitem", { name: /Cold wallet/ }).click();
  await expect(page.getByLabel("Payout address")).toHaveValue(TRON_ADDRESS);
});

test("a customer's page shows a submission that waits, and why it was rejected", async ({ desk, page }) => {
  for (const name of ["Ann", "Ben"]) await desk.call("staff.add", { name, role: "administrator", password });
  await desk.call("approvals.setRules", { ...(await desk.call("approvals.rules")), submissions: true });
  const { id } = (await desk.call("customers.list", { search: "Anna Sample" })).customers[0];
  const goToProviders = () => page.evaluate((id) => location.assign(`#/customers/${id}/providers`), id);
  await goToProviders();
  await page.getByRole("button", { name: "Review and submit" }).click();
  await page.getByRole("button", { name: "Submit to Coinify" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("button", { name: "Review and submit" })).toBeFocused();
  await expect(page.getByRole("main")).toContainText("Asked by Ann");

  await desk.call("staff.signIn", { name: "Ben", password });
  await expect(page.getByRole("navigation", { name: "Screens" }).locator("..")).toContainText("Ben");
  await goToProviders();
  await page.getByRole("link", { name: "Open the request" }).click();
  const reject = page.getByRole("button", { name: "Reject" });
  await expect(reject).toBeVisible();
  const lastPart = page.getByRole("article").getByRole("definition").last();
  await expect(lastPart).not.toBeInViewport();
  await page.keyboard.press("PageDown");
  await expect(lastPart).toBeInViewport();
  await reject.click();
  await page.getByLabel("Reason").fill("The address is old.");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  await goToProviders();
  await expect(page.getByRole("main")).toContainText("Rejected by Ben: The address is old.");
});
