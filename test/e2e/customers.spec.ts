import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  addDocument,
  choose,
  expectSaved,
  field,
  openTab,
  press,
  samplePdf,
  scannedPdf,
} from "./customers.ts";
import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice", expectedErrors: /net::ERR_FAILED/ });

const rowsOf = (page) => page.getByRole("region", { name: "Customers" }).getByRole("link");
const title = (page) => page.getByRole("heading", { level: 1 });

async function openCustomer(page, name) {
  await expect(title(page)).toBeVisible();
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("dialog").getByRole("combobox", { name: "Find" }).fill(name);
  await page.getByRole("dialog").getByRole("option", { name }).first().click();
  await expect(title(page)).toContainText(name);
}

test("the queue brings up what is due, and a case is found, opened and reviewed from the keyboard", async ({
  page,
}) => {
  const facts = page.getByRole("region", { name: "Case" });
  const dialog = page.getByRole("dialog");
  await page.getByRole("link", { name: /^Customers 2/ }).click();
  await expect(rowsOf(page)).toHaveCount(5);
  await expect(page.getByRole("region", { name: "Needs a person" }).getByRole("link")).toHaveText([
    /Hit to review.*Obraztsov/,
    /David Sample.*expires on/,
  ]);
  await expectAccessible(page);
  await press(page, "j", "j", "Enter");
  await expect(field(page, /expir|valid until/i)).toBeFocused();
  await press(page, "Escape", "u");

  await expect(rowsOf(page)).toHaveCount(5);
  await page.keyboard.type("/nobody");
  await expect(page.getByText("No customer matches")).toBeVisible();
  await press(page, "ControlOrMeta+a", "Backspace", "Escape", ..."]]]]]]]");
  await expect(rowsOf(page)).toHaveText([/Review due.*David Sample/]);
  await press(page, "j", "Enter");
  await expect(field(page, "First names")).toHaveValue("David");

  await press(page, "7");
  await expect(facts.getByRole("button", { name: "Assign to me" })).toBeVisible();
  await press(page, "i", "m");
  await page.keyboard.type("Asked for the <b>new</b> passport.");
  await press(page, "ControlOrMeta+Enter");
  await expect(page.getByRole("listitem").nth(0)).toContainText("Asked for the <b>new</b> passport.");
  await expect(page.getByRole("listitem").nth(1)).toContainText("Assigned to");
  await expectAccessible(page);

  await press(page, "Escape", "a");
  await expect(dialog).toContainText(/Screening.*Clear.*Risk.*Low.*document of David Sample expires on/);
  await expect(field(page, "Reason, if any")).toBeFocused();
  await press(page, "ControlOrMeta+Enter");
  await expect(facts).toContainText("Approved");
  await expect(dialog).toBeHidden();
  await press(page, "r");
  await expect(field(page, "Reason")).toBeFocused();
  await press(page, "ControlOrMeta+Enter");
  await expect(page.getByText("Say why the customer is rejected.")).toBeVisible();
  await page.keyboard.type("No current passport.");
  await press(page, "ControlOrMeta+Enter");
  await expect(facts).toContainText(/Rejected.*No current passport/);
  await expect(page.getByRole("link", { name: /^Customers 1/ })).toBeVisible();

  await openTab(page, "Orders");
  await expect(
    page
      .getByRole("main")
      .getByRole("link", { name: /^Completed.*Coinify/ })
      .first(),
  ).toBeVisible();
  await page.getByRole("main").getByRole("link", { name: "New order" }).click();
  await expect(field(page, /^Customer/)).toHaveValue("David Sample");
  await field(page, /^Customer/).fill("anna");
  await expect(page.getByRole("option")).toHaveText([/Anna Sample/]);
  await page.keyboard.press("Enter");
  await expect(field(page, /^Customer/)).toHaveValue("Anna Sample");
});

test("a dossier is saved as it is typed, through slow answers and a lost link", async ({ page, desk }) => {
  await page.getByRole("link", { name: /^Customers/ }).click();
  await page.getByRole("button", { name: "New person" }).click();
  await field(page, "First names").fill("Boris");
  await field(page, "Last name").fill("Sample");
  await expect(page.getByRole("dialog")).toContainText(/Possibly entered already.*Boris Sample.*Same name/);
  await expectAccessible(page);
  await field(page, "Last name").fill("Żółć");
  await page.getByRole("button", { name: "Create the dossier" }).click();
  await expect(title(page)).toHaveText("Boris Żółć");
  await expect(field(page, "Gender")).toBeFocused();
  const [{ id }] = (await desk.call("customers.list", { search: "zolc" })).customers;

  await field(page, "Date of birth").fill("1990-02-30");
  await field(page, "Citizenship").fill("pola");
  await page.keyboard.press("Tab");
  await expect(field(page, "Date of birth")).toHaveAccessibleDescription(/a date that exists/);
  await expectAccessible(page);
  await field(page, "Second citizenship").pressSequentially("us");
  await page.keyboard.press("Tab");
  await expect(field(page, "Second citizenship")).toHaveValue("United States");
  await field(page, "Second citizenship").clear();
  // Typing again what is chosen must not choose the first of the list.
  await field(page, "Citizenship").selectText();
  await page.keyboard.type("Poland");
  await page.keyboard.press("Tab");

  const answer = Promise.withResolvers();
  // Only this save is held: holding an earlier one would keep it from ever being sent.
  const isHeld = (request) => request.postData()?.includes("Zielona");
  await page.route("**/call", async (route) => {
    if (isHeld(route.request())) await answer.promise;
    await route.continue();
  });
  const sent = page.waitForRequest(isHeld);
  await field(page, "Place of birth").pressSequentially("Zielona");
  await sent;
  await page.keyboard.type(" Gó");
  answer.resolve();
  await page.keyboard.type("ra", { delay: 50 });
  await page.getByRole("link", { name: "Next: Contact and address" }).click();
  await expect(field(page, "E-mail")).toBeFocused();
  await expectSaved(page);

  await page.route("**/call", (route) => route.abort());
  await page.keyboard.type("boris@example.com");
  await expect(page.getByText("Your last changes are not saved")).toBeVisible();
  await expect(field(page, "E-mail")).toHaveValue("boris@example.com");
  await page.unrouteAll();
  await page.getByRole("button", { name: "Try again" }).click();
  await expectSaved(page);

  await field(page, "City").fill("Łódź");
  await page.evaluate(() => location.assign("#/"));
  await expect
    .poll(async () => (await desk.call("parties.get", { id })).fields)
    .toEqual({
      firstName: "Boris",
      lastName: "Żółć",
      birthDate: "1990-02-30",
      citizenship: "PL",
      birthPlace: "Zielona Góra",
      email: "boris@example.com",
      "address.city": "Łódź",
    });
});

test("a person who is entered already takes another role, and their page leads back", async ({ page }) => {
  await openCustomer(page, "Sample Trading");
  await openTab(page, "Tax");
  await page.getByRole("button", { name: "Add a tax residence" }).click();
  await expect(field(page, "Country of tax residence (2)")).toBeFocused();
  await choose(page, "Country of tax residence (2)", "Austria");
  await expect(page.getByText("This country is listed already.")).toBeVisible();
  await expectAccessible(page);

  await openTab(page, "People");
  await page.getByRole("button", { name: "Add a person" }).click();
  await field(page, "Name").fill("clar");
  await expect(page.getByRole("option")).toHaveText([/Clara Sample/, /New person/, /New company/]);
  await press(page, "Tab");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("row", { name: "Clara Sample" })).toContainText(
    /Authorised person.*Director.*10%/,
  );
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.getByRole("region", { name: "Higher in the structure" })).toContainText("Anna Sample");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Clara Sample" }).click();
  await expect(title(page)).toHaveText("Clara Sample");
  await openTab(page, "Roles");
  await expect(page.getByRole("row", { name: "Sample Family Office" })).toContainText("30%");
  await expectAccessible(page);
  await page.locator("header").getByRole("link", { name: "Sample Trading GmbH" }).click();
  await openTab(page, "Ownership");
  await expect(page.getByRole("region", { name: "Beneficial owners" })).toContainText("33.6%");
  await expectAccessible(page);
});

test("a document is added, seen in the app, saved unchanged and removed; a dossier prints", async ({
  page,
}) => {
  const centreOfPreview = () =>
    page
      .locator("canvas")
      .evaluate((canvas) => [
        ...canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data,
      ]);
  const download = async (name) => {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name }).click(),
    ]);
    return readFileSync(await file.path());
  };
  await openCustomer(page, "Sample Trading");
  await openTab(page, "Documents");
  const pdf = await samplePdf("extract.pdf", ["#ffeeee", "#eeeeff"]);
  await addDocument(page, pdf, "Extract from the company register", "2020-01-31");
  await expect(page.getByRole("row", { name: "extract.pdf" })).toContainText("31 Jan 2020Expired");
  const image = await page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 200 } });
  await addDocument(
    page,
    { name: "bill.pdf", mimeType: "application/pdf", buffer: image },
    "Proof of address",
  );
  await expect(page.getByRole("row", { name: "bill.pdf" })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Extract from the company register" }).click();
  await expect(page.getByRole("dialog")).toContainText(createHash("sha256").update(pdf.buffer).digest("hex"));
  await expect.poll(centreOfPreview).toEqual([255, 238, 238, 255]);
  await page.getByRole("button", { name: "2", exact: true }).click();
  await expect.poll(centreOfPreview).toEqual([238, 238, 255, 255]);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Proof of address" }).click();
  await expect(page.locator("canvas")).toHaveAttribute("width", "300");
  await page.keyboard.press("Escape");

  await addDocument(page, await scannedPdf("scan.pdf"), "Proof of funds");
  await page.getByRole("button", { name: "Proof of funds" }).click();
  await expect.poll(centreOfPreview).toEqual([0, 0, 0, 255]);
  await page.keyboard.press("Escape");

  expect((await download("Save extract.pdf")).equals(pdf.buffer)).toBe(true);
  await page.getByRole("button", { name: "Remove extract.pdf" }).click();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await expect(page.getByRole("row", { name: "extract.pdf" })).toBeHidden();

  await addDocument(
    page,
    { ...pdf, name: "cut.pdf", buffer: pdf.buffer.subarray(0, 60) },
    "Articles of association",
  );
  await page.getByRole("button", { name: "Articles of association" }).click();
  await expect(page.getByRole("alert")).toContainText("may be damaged");
  await page.keyboard.press("Escape");
  expect((await download("Print to PDF")).subarray(0, 5).toString()).toBe("%PDF-");
});

test("what a provider will not take is said at the field, until it is put right", async ({ page }) => {
  await openCustomer(page, "Anna Sample");
  await field(page, "First names").fill("Anna 2");
  await page.keyboard.press("Tab");
  await expect(field(page, "First names")).toHaveAccessibleDescription(/Bitpanda takes only letters/);
  await field(page, "First names").fill("Anna");
  await page.keyboard.press("Tab");
  await expectSaved(page);
  await expect(field(page, "First names")).toHaveAccessibleDescription("");
});
