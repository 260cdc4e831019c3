import { TRON_ADDRESS } from "../../support/orders.ts";
import { samplePdf } from "../customers.ts";
import type { Entry } from "./checks.ts";

const password = "a password for tests";

const idOf = async (desk, search) => (await desk.call("customers.list", { search })).customers[0].id;
const dialog = (page) => page.getByRole("dialog");
const pressing =
  (name) =>
  ({ page }) =>
    page.getByRole("main").getByRole("button", { name }).first().click();

/** `fill` gives the tab something to show. */
const tabRoute =
  (search, tab, fill = undefined) =>
  async ({ desk }) => {
    const id = await idOf(desk, search);
    await fill?.(desk, id);
    return `/customers/${id}/${tab}`;
  };

const tab = (name, route, shows): Entry => ({
  name: `customer's ${name}`,
  route,
  from: (to) => to.replace(/[^/]+$/, "orders"),
  shows,
});

const opened = (name, route, button): Entry => ({ name, route, open: pressing(button), shows: dialog });

async function withAddress(desk, customerId) {
  const { entries } = await desk.call("addressBook.list", { customerId });
  if (entries.some(({ address }) => address === TRON_ADDRESS)) return;
  await desk.call("addressBook.add", {
    customerId,
    label: "Cold wallet",
    asset: "USDT:TRX",
    address: TRON_ADDRESS,
  });
}

async function pickDocument({ page }) {
  await page.getByLabel("Choose documents").setInputFiles(await samplePdf(`${Date.now()}.pdf`));
}

async function addDocument(console) {
  await pickDocument(console);
  await console.page.getByRole("combobox", { name: "Type" }).fill("Other document");
  await console.page.getByRole("option", { name: "Other document" }).click();
  await dialog(console.page).getByRole("button", { name: "Add", exact: true }).click();
  await dialog(console.page).waitFor({ state: "detached" });
}

/** Leaves Ann signed in. Ben has asked to change the rules. */
async function withStaff({ desk }) {
  if ((await desk.call("workspace.state")).seat.phase === "free") {
    for (const name of ["Ben", "Ann"])
      await desk.call("staff.add", { name, role: "administrator", password });
    const rules = { ...(await desk.call("approvals.rules")), amounts: [{ asset: "BTC", amount: "1" }] };
    await desk.call("approvals.setRules", rules);
    await desk.call("approvals.setRules", { ...rules, withdrawals: true }).catch((error) => {
      if (!error.message.includes("waits for approval")) throw error;
    });
    await desk.call("staff.signIn", { name: "Ann", password });
  }
}

const staffed = (route) => async (console) => {
  await withStaff(console);
  return route;
};

const company = (slug) => tabRoute("Sample Trading", slug);
const addresses = tabRoute("David Sample", "addresses", withAddress);
const hit = tabRoute("Obraztsov", "screening");
const dueCase = tabRoute("David Sample", "case");
const readyProviders = tabRoute("Anna Sample", "providers");

export const COMPLIANCE: Entry[] = [
  { name: "customers", route: "/customers", shows: "David Sample" },
  opened("new person", "/customers", "New person"),
  { name: "customer's dossier", route: tabRoute("Eleni", "dossier"), shows: "First names" },
  tab("people", company("people"), "Higher in the structure"),
  opened("add a person", company("people"), "Add a person"),
  tab("ownership", company("ownership"), "All holders known"),
  opened("import a shareholder table", company("ownership"), "Import a table"),
  opened("control by other means", company("ownership"), "Add control by other means"),
  tab("documents", company("documents"), "Kept encrypted"),
  { name: "add a document", route: company("documents"), open: pickDocument, shows: dialog },
  { name: "list of documents", route: company("documents"), open: addDocument, shows: "Other document" },
  {
    name: "a document's preview",
    route: tabRoute("Eleni", "documents"),
    open: (console) => addDocument(console).then(() => pressing("Other document")(console)),
    shows: (page) => page.locator("canvas"),
  },
  // The page loads the screening for all its tabs.
  { name: "customer's screening", route: hit, shows: "Why they matched" },
  opened("dismiss a hit", hit, "Dismiss"),
  tab("providers", readyProviders, "Terms and conditions"),
  opened("review of a submission", readyProviders, "Review and submit"),
  opened("link an account", readyProviders, "Link an existing account"),
  tab("accounts at providers", tabRoute("David Sample", "providers"), "Account details"),
  tab("case", dueCase, "Opened the case"),
  opened("approve a customer", dueCase, "Record the review"),
  opened("reject a customer", dueCase, "Reject"),
  opened("change a case", dueCase, "Change"),
  tab("addresses", addresses, "Cold wallet"),
  opened("add an address", addresses, "Add an address"),
  { name: "sanctions lists", route: "/settings/screening", shows: "Load a list" },
  opened("remove a list", "/settings/screening", "Remove"),
  { name: "risk rules", route: "/settings/risk", shows: "At high risk" },
  // From here on the desk has accounts, and at the end it is locked.
  { name: "staff", route: staffed("/settings/staff"), shows: "Idle lock" },
  opened("add an account", staffed("/settings/staff"), "Add an account"),
  { name: "approval rules", route: staffed("/settings/approvals"), shows: "Large orders" },
  { name: "approvals", route: staffed("/approvals"), shows: "Approve and apply" },
  opened("reject a request", staffed("/approvals"), "Reject"),
  {
    name: "sign in",
    open: (console) => withStaff(console).then(() => console.desk.call("staff.lock")),
    shows: "Bureau is locked",
  },
];
