import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";

test.use({ workspace: "practice" });

test("an export is previewed, settled and imported, and its orders are marked", async ({ page, desk }) => {
  await page.goto(`${desk.url}#/history`);
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "Export" }).click();
  await dialog.getByRole("radio", { name: "CSV" }).check();
  const download = page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Export" }).click();
  const lines = readFileSync(await (await download).path(), "utf8")
    .trimEnd()
    .split("\r\n");
  const copy = lines[1].split(",").with(0, "B-COPY").with(2, "03/04/2026 12:00").with(5, "Elsewhere");
  const buffer = Buffer.from(lines.toSpliced(1, 0, copy.join()).join("\n"));

  await page.getByRole("button", { name: "Import" }).click();
  await dialog
    .getByLabel("Choose an export")
    .setInputFiles({ name: "saved.csv", mimeType: "text/csv", buffer });
  await expect(dialog.getByRole("alert")).toContainText('Row 2, column "created_at"');
  await expect(dialog.getByRole("button", { name: "Import" })).toBeDisabled();
  await dialog.getByPlaceholder("Choose").click();
  await page.getByRole("option", { name: "Day first" }).click();
  await expect(dialog).toContainText(`1 order to add, and ${lines.length - 1} to skip`);
  await dialog.getByRole("button", { name: "Import 1 order" }).click();
  await expect(dialog).toBeHidden();
  await expect(page.getByRole("link", { name: /Elsewhere.*Imported/ })).toBeAttached();

  await page.getByRole("link", { name: /Elsewhere.*Imported/ }).click();
  await expect(page.getByText("Imported from saved.csv.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Ask the provider now" })).toHaveCount(0);
});
