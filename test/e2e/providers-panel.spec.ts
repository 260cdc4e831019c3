import { AxeBuilder } from "@axe-core/playwright";
import { BUREAU_WITH_REGISTRAR } from "../support/registrar.ts";
import { expect, test } from "./fixtures.ts";

// Playwright would take a bare array for a value with its options.
test.use({ workspace: "live", program: [BUREAU_WITH_REGISTRAR, { scope: "test" }] });

test("a provider that no screen knows is taken from its checklist to a later change", async ({
  page,
  desk,
}) => {
  await desk.call("connections.add", { name: "reg", input: { provider: "registrar" } });
  const { id } = await desk.call("customers.create", { kind: "company", name: "Sample Ltd" });
  const director = await desk.call("parties.create", { kind: "person", name: "Sam Refused" });
  await desk.call("roles.set", { companyId: id, partyId: director.id, kind: "director" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const dialog = page.getByRole("dialog");
  const openProviders = () => page.getByRole("link", { name: "Providers", exact: true }).click();
  await page.getByRole("link", { name: "Customers" }).click();
  await page.getByText("Sample Ltd").click();
  await openProviders();

  await button("Give an e-mail.").click();
  await expect(page.getByLabel("E-mail", { exact: true })).toBeFocused();
  await page.keyboard.type("desk@sample.example");
  await openProviders();

  await page.getByLabel("Terms, version 1").check();
  await expect(page.getByText("Recorded by")).toBeVisible();
  await page.getByLabel("Label of other").check();
  await page.getByLabel("Which?").fill("A gift");
  await page.keyboard.press("Tab");
  await button("Review and submit").click();
  await expect(dialog).toContainText("desk@sample.example");

  await desk.call("parties.patch", { id, fields: { legalName: "Renamed Ltd" } });
  await expect(button("Submit to reg")).toBeDisabled();
  await button("Show it as it is now").click();
  await expect(dialog).toContainText("Renamed Ltd");
  await button("Submit to reg").click();
  await expect(page.getByText("2 of 4 sent")).toBeVisible();
  await expect(dialog).toBeHidden();
  const { violations } = await new AxeBuilder({ page }).include("main").analyze();
  expect(violations).toEqual([]);

  await button("Not that.").click();
  await expect(page.getByLabel("Last name", { exact: true })).toBeFocused();
  await page.getByLabel("Last name", { exact: true }).fill("Fine");
  await page.goBack();
  await desk.call("parties.patch", { id, fields: { legalName: "Third Ltd" } });
  await expect(page.getByText("Account, Sam Fine and aml.")).toBeVisible();
  await button("Review and submit").click();
  await expect(dialog.locator("del")).toHaveText("Renamed Ltd");
  await button("Submit to reg").click();
  await expect(page.getByText("3 of 3 sent")).toBeVisible();

  await button("Actions").click();
  await page.getByRole("menuitem", { name: "Close" }).click();
  await expect(dialog).toContainText("This is for good.");
  await dialog.locator("[type=submit]").click();
  await expect(dialog).toContainText("Reason is missing.");
  await page.getByLabel("Label of moved").check();
  await dialog.locator("[type=submit]").click();
  await button("Done").click();
  await expect(page.getByText("It is closed.")).toBeVisible();
});
