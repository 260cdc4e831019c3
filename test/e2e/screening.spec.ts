import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

test("an officer dismisses the sample hit, loads a list, confirms its hit and edits the risk rules", async ({
  page,
}) => {
  test.slow();
  const link = (name) => page.getByRole("link", { name });
  async function decide(verb, reason) {
    await expect(page.getByRole("button", { name: verb })).toBeVisible();
    await page.keyboard.press(verb[0].toLowerCase());
    await page.getByLabel("Reason").fill(reason);
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(page.getByRole("article")).toContainText(reason);
  }
  const openHit = async (name) => {
    await link(/^Customers/)
      .first()
      .click();
    await page.getByRole("region", { name: "Needs a person" }).getByRole("link", { name }).click();
  };

  await openHit("Evgeny Obraztsov Sample");
  await expect(page.getByRole("table", { name: "Both records" })).toContainText("OBRAZTSOV, Yevgeniy");
  await expect(page.getByRole("region", { name: "Risk" })).toContainText("High");
  await expectAccessible(page);
  await decide("Dismiss", "His passport shows another father's name.");
  await expect(page.getByRole("region", { name: "Risk" })).toContainText("Low");

  await link("Lists").click();
  const buffer = Buffer.from("Name;Type\nBoris Sample;person\n");
  await page
    .getByLabel("Choose the list's files")
    .setInputFiles({ name: "own.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("group", { name: "Desk's own list" })).toContainText("1 entry");
  await expectAccessible(page);

  await openHit("Boris Sample");
  await decide("Confirm", "It is the same man.");
  await expect(page.getByRole("alert")).toContainText("are blocked");
  await link("Providers").click();
  await expect(page.locator("header").first()).toContainText("Confirmed hit");
  await link("See the hit").click();

  await link("Risk rules").click();
  await page.getByLabel("At high risk").fill("30");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("region", { name: "Risk" })).toContainText("30 days after approval");

  await link("Lists").click();
  const own = page.getByRole("group", { name: "Desk's own list" });
  await own.getByRole("button", { name: "Remove" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(own).toBeHidden();
});
