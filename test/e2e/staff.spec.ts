import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

const PASSWORD = "a password for tests";

async function signIn(page, name, password = PASSWORD) {
  await page.getByRole("textbox", { name: "Name" }).fill(name);
  await page.locator("input[autocomplete=current-password]").fill(password);
  await page.keyboard.press("Enter");
}

test("a desk takes on staff, locks without losing a draft, and shows each role what it can use", async ({
  page,
  desk,
}) => {
  const sideBar = page.getByRole("navigation", { name: "Screens" });
  const dialog = page.getByRole("dialog");
  await sideBar.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Staff" }).click();
  await page.getByRole("button", { name: "Add your own account" }).click();
  await dialog.getByLabel("Name").fill("Sample Admin");
  await dialog.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await dialog.getByLabel("Type it again").fill(PASSWORD);
  await dialog.getByRole("button", { name: "Add account" }).click();
  await expect(sideBar.getByRole("button", { name: /Sample Admin/ })).toBeVisible();
  for (const role of ["operator", "compliance", "reviewer"])
    await desk.call("staff.add", { name: `Sample ${role}`, role, password: PASSWORD });
  await expect(page.getByRole("row")).toHaveCount(5);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Add an account" }).click();
  await dialog.getByLabel("Name").fill("Half typed");
  await desk.call("staff.lock");
  await expect(page.getByRole("heading", { name: "Bureau is locked" })).toBeVisible();
  await expect(dialog).toBeHidden();
  await expect(sideBar).toBeHidden();
  await signIn(page, "Sample Admin", "not the password");
  await expect(page.getByText("The name or the password is wrong")).toBeVisible();
  await expectAccessible(page);
  await signIn(page, "Sample Admin");
  await expect(dialog.getByLabel("Name")).toHaveValue("Half typed");
  await dialog.getByRole("button", { name: "Cancel" }).click();

  const { orders } = await desk.call("orders.list");
  const { customers } = await desk.call("customers.list");
  const customer = `/customers/${customers[0].id}`;
  let seated = "Admin";
  for (const role of ["operator", "compliance", "reviewer"]) {
    await sideBar.getByRole("button", { name: `Sample ${seated}` }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
    await signIn(page, `Sample ${role}`);
    seated = role;
    await expect(sideBar.getByRole("link", { name: "Board" })).toBeVisible();
    await expect(sideBar.getByRole("link", { name: "New order" })).toHaveCount(role === "operator" ? 1 : 0);
    const refused = [];
    const listen = async (response) => {
      const answer = response.url().endsWith("/call") && (await response.json().catch(() => null));
      if (answer?.error?.code === "forbidden") refused.push(response.request().postData());
    };
    page.on("response", listen);
    for (const [route, heading] of [
      ["/", "Board"],
      [`/orders/${orders[0].id}`, orders[0].id],
      ["/history", "History"],
      ["/back-office", "Back office"],
      [`${customer}/dossier`, customers[0].name],
    ]) {
      await page.evaluate((to) => location.assign(`#${to}`), route);
      await expect(page.getByRole("heading", { level: 1, name: heading })).toBeVisible();
    }
    await expect(
      page.getByRole("navigation", { name: "Customer" }).getByRole("link", { name: "Documents" }),
    ).toHaveCount(role === "operator" ? 0 : 1);
    await expect(page.getByRole("textbox").first()).toBeEnabled({ enabled: role === "compliance" });
    page.off("response", listen);
    expect(refused).toEqual([]);
  }
});
