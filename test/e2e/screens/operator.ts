import { sampleAddress } from "../../../src/main/practice/sample-addresses.ts";
import type { Entry } from "./checks.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
const press =
  (name) =>
  ({ page }) =>
    button(page, name).click();
const dialog = (name) => (page) => page.getByRole("dialog", { name });

/** The dialog that one button opens. */
const behind = (label, route, title = label): Entry => ({
  name: `dialog: ${label}`,
  route,
  open: press(label),
  shows: dialog(title),
});

const davidAt = async (desk) => (await desk.call("customers.list", { search: "David" })).customers[0].id;
const sample =
  (search) =>
  async ({ desk }) =>
    `/orders/${(await desk.call("orders.list", { search })).orders[0].id}`;
const tabRoute =
  (slug, prepare = async (_desk, _account) => {}) =>
  async ({ desk }) => {
    const customerId = await davidAt(desk);
    await prepare(desk, { connection: "Bitpanda", customerId });
    return `/customers/${customerId}/${slug}`;
  };
const tab = (slug, shows, prepare = undefined): Entry => ({
  name: `account: ${slug}`,
  route: tabRoute(slug, prepare),
  from: (route) => route.replace(/\w+$/, "people"),
  shows,
});

async function bankOrder({ desk }) {
  const trade = { from: "EUR", to: "BTC", side: "send", amount: "500", customerId: await davidAt(desk) };
  const { quotes } = await desk.call("quotes.compare", trade);
  const quoteId = quotes.find(({ connection }) => connection === "Coinify").id;
  return `/orders/${(await desk.call("orders.place", { quoteId, address: sampleAddress("BTC") })).id}`;
}

const placing = (instruction) => async (desk, account) => {
  const { id: quoteId } = await desk.call("quotes.prepare", { ...account, instruction });
  await desk.call("orders.place", { quoteId });
};
const stake = placing({ kind: "stake", asset: "ETH", amount: "1" });
const plan = placing({
  kind: "savings_plan",
  asset: "BTC",
  currency: "EUR",
  amount: "50",
  frequency: "monthly",
  day: 1,
});

/** A deposit to declare, and an address to withdraw to. */
async function transfer(desk, account) {
  if ((await desk.call("transfers.addressBook", account)).read.value.length > 0) return;
  const { networks } = await desk.call("transfers.networks", { connection: account.connection, coin: "BTC" });
  const wallet = { ...account, coin: "BTC", networkId: networks[0].id };
  const travelRule = {
    hosting: "self_hosted",
    vaspId: null,
    hostName: null,
    isCustomers: true,
    ownerName: null,
  };
  await desk.call("transfers.depositAddress", wallet);
  await desk.call("transfers.addAddress", { ...wallet, address: sampleAddress("BTC"), travelRule });
}

export const OPERATOR: Entry[] = [
  // Its orders are loaded with the window, so opening it waits for nothing.
  { name: "board", route: "/", shows: "In flight", states: ["offline"] },
  behind("Track an order", "/"),
  behind("Mark as done", "/"),
  {
    name: "palette",
    route: "/",
    async open({ page }) {
      await page.keyboard.press("ControlOrMeta+k");
      await page.keyboard.type("sample");
    },
    shows: (page) => page.getByRole("option", { name: /David Sample/ }),
  },
  {
    name: "shortcuts",
    route: "/",
    open: ({ page }) => page.keyboard.press("?"),
    shows: dialog("Keyboard shortcuts"),
  },

  { name: "new order", route: "/new", shows: /\d of \d quoted/, states: ["error", "offline"] },
  {
    name: "dialog: Review order",
    route: "/new",
    async open({ page }) {
      await button(page, "Use a sample address").click();
      await button(page, "Review order").click();
    },
    shows: dialog("Confirm the order"),
  },
  { name: "new limit order", route: "/new/limit", shows: "Target price" },
  { name: "new payment", route: "/new/payment", shows: "Payer's name" },

  { name: "order to pay by bank", route: bankOrder, shows: "Pay by bank transfer" },
  behind("Send test transfer", bankOrder, ""),
  behind("Cancel order", bankOrder, ""),
  { name: "order that needs a person", route: sample("paid short"), shows: "Timeline", states: [] },
  behind("Exchange", sample("paid short")),
  behind("Refund", sample("paid short")),
  behind("E-mail updates", sample("paid short")),

  { name: "markets", route: "/back-office/markets", shows: "Bitcoin", states: ["offline"] },
  {
    name: "markets: an asset",
    route: "/back-office/markets",
    open: ({ page }) => page.getByRole("link", { name: "BTC Bitcoin" }).click(),
    shows: "52-week high",
  },
  { name: "settlement", route: "/back-office/settlement", from: "/back-office/search", shows: "CHF" },
  behind("Announce a deposit", "/back-office/settlement"),
  behind("Update the fiat stock", "/back-office/settlement"),
  { name: "search", route: "/back-office/search", open: press("Search"), shows: /\d found from/ },

  tab("portfolio", "Total value"),
  behind("Bitcoin", tabRoute("portfolio")),
  tab("activity", "Giveaway"),
  behind("Buy", tabRoute("activity")),
  tab("tax", "Crypto tax"),
  behind("Request a statement", tabRoute("tax")),
  behind("Mark as not eligible", tabRoute("tax"), "Stop withholding tax?"),
  tab("orders", "Completed"),
  tab("transfers", "Declare for tax", transfer),
  behind("Add an address", tabRoute("transfers")),
  behind("Edit", tabRoute("transfers", transfer), "Travel-rule details"),
  behind("Withdraw", tabRoute("transfers", transfer)),
  behind("Declare for tax", tabRoute("transfers", transfer), "Declare a deposit"),
  tab("savings", "Monthly, on day 1", plan),
  behind("New plan", tabRoute("savings"), "New savings plan"),
  tab("staking", "Staked in all", stake),
  behind("Stake", tabRoute("staking")),

  { name: "reconcile", route: "/history/reconcile", shows: "First day (UTC)" },
  {
    name: "reconcile: findings",
    route: "/history/reconcile",
    open: press("Compare"),
    shows: /\d in agreement/,
  },
];
