import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./fixtures.ts";

test.use({ workspace: "live" });

const TABLE = `Sample register of shareholders

Owner;Owned;Percent;Type
Alpha Holding;SAMPLE TRADING;40%;company
Beta Holding;Sample Trading;20;company
Sam Sample;Sample Trading;25;person
Zoë Example;alpha  holding;51;person
René Specimen;Alpha Holding;39,5;person
Sample Trading;Alpha Holding;9,5;company
Gamma Holding;Beta Holding;100;company
Beta Holding;Gamma Holding;100;company
`;

test("an officer enters, imports and corrects holdings, and sees who owns the company", async ({
  page,
  desk,
}) => {
  const { id } = await desk.call("customers.create", { kind: "company", name: "Sample Trading" });
  await desk.call("parties.create", { kind: "person", name: "Sam Sample" });
  await page.goto(`${desk.url}#/customers/${id}/ownership`);
  const ownerRow = (name) => page.getByRole("table", { name: "Owners" }).getByRole("row", { name });
  async function addShareholder(typed, option, share) {
    await page.getByRole("combobox", { name: "Shareholder" }).fill(typed);
    await page.getByRole("option", { name: option }).click();
    await page.getByLabel("Share", { exact: true }).fill(share);
    await page.getByRole("button", { name: "Add shareholder" }).click();
  }

  await addShareholder("sam", /^Sam Sample/, "25");
  await expect(ownerRow(/Sam Sample/)).toContainText("not more than 25%");
  await page.getByRole("button", { name: "Name the official" }).click();
  await page.getByRole("combobox", { name: "Person" }).fill("Dana Dummy");
  await page.getByRole("option", { name: "New person: Dana Dummy" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(ownerRow(/Dana Dummy/)).toContainText("As senior official");

  await addShareholder("Alpha Holding", "New company: Alpha Holding", "80");
  await expect(page.getByRole("alert")).toContainText("leaves 75% at most");
  await page.getByLabel("Share", { exact: true }).fill("30");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Share of Alpha Holding")).toHaveValue("30");

  await page.getByRole("button", { name: "Import a table" }).click();
  const dialog = page.getByRole("dialog");
  const choose = (text) =>
    dialog
      .getByLabel("Choose a shareholder table")
      .setInputFiles({ name: "owners.csv", mimeType: "text/csv", buffer: Buffer.from(text, "latin1") });
  await choose(TABLE.replace("39,5", "half"));
  await expect(dialog.getByRole("alert")).toContainText('Row 8, column "Percent"');
  await choose(TABLE);
  await expect(dialog.getByRole("row", { name: /Zoë Example New person/ })).toContainText("51%");
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(dialog).toBeHidden();

  await expect(ownerRow(/Zoë Example/)).toContainText("By control");
  await expect(ownerRow(/Sam Sample/)).toContainText("By share");
  await expect(page.getByText("Beta Holding and Gamma Holding hold each other")).toBeVisible();
  expect((await new AxeBuilder({ page }).include("main section").analyze()).violations).toEqual([]);

  await page.getByRole("button", { name: /^Alpha Holding/ }).click();
  await page.getByLabel("Share of Zoë Example").fill("50");
  await page.keyboard.press("Enter");
  await expect(ownerRow(/Zoë Example/)).not.toContainText("By control");
  expect((await desk.call("parties.search")).parties).toHaveLength(8);
});
