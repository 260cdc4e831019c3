import { expect } from "./fixtures.ts";
import { test } from "./simulated.ts";

test.use({ workspace: "live" });

test("a key pair is made from the form, and its public half outlasts an edit", async ({
  page,
  simulators,
}) => {
  const { input } = simulators.connections().find(({ name }) => name === "Coinify");
  const field = (label) => page.getByRole("dialog").getByLabel(label, { exact: true });
  const save = () => page.getByRole("button", { name: "Save and check" }).click();
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("button", { name: "Add a connection" }).click();
  await field("Provider").selectOption("Coinify");
  await field("Name").fill("Coinify");
  await field("Partner id").fill(input.partnerId);
  await field("Base URL").fill(input.baseUrl);
  await field("Make a key pair").check();
  await save();

  await expect(page.getByRole("region", { name: "The check passed" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Copy public key" })).toBeVisible();
  const shown = page.getByText("BEGIN PUBLIC KEY");
  const publicKey = await shown.textContent();

  await page.getByRole("button", { name: "Edit" }).click();
  await expect(field("Signing key (optional)")).toHaveValue("");
  await save();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await shown.textContent()).toBe(publicKey);
  expect(await page.content()).not.toContain("PRIVATE KEY");
});
