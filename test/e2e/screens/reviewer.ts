import type { Entry } from "./checks.ts";

const dialog = (page) => page.getByRole("dialog");

/** Presses buttons and menu items in turn. */
const pressing =
  (...names) =>
  async ({ page }) => {
    for (const name of names) {
      const options = { name, exact: true };
      await page.getByRole("button", options).or(page.getByRole("menuitem", options)).click();
    }
  };
const dialogAt = (route, name, ...presses): Entry => ({
  name,
  route,
  open: pressing(...presses),
  shows: dialog,
});

const report = (topic, shows): Entry => ({
  name: `report: ${topic}`,
  route: "/history/reports",
  open: ({ page }) => page.getByRole("radiogroup", { name: "Report" }).getByText(topic).click(),
  shows,
});

const IMPORTED = `id,mode,created_at,status,connection,provider,send_amount,send_asset,receive_amount,receive_asset
B-SAMPLE-1,Practice,2026-04-03,completed,Sample,trustee,0.5,BTC,9.25,ETH
B-SAMPLE-2,Practice,03/04/2026,completed,Sample,trustee,0.5,BTC,9.25,ETH`;
const EVERY_STATE = ["loading", "error", "offline"] as const;
const BITPANDA = "/settings/connections/Bitpanda";

export const REVIEWER: Entry[] = [
  { name: "history", route: "/history", shows: /Sample:/ },
  dialogAt("/history", "save a view", "Views", "Save this view"),
  dialogAt("/history", "export", "Export"),
  dialogAt("/history", "make a bundle", "Review bundle", "Make a bundle"),
  {
    name: "import",
    route: "/history",
    async open({ page }) {
      await pressing("Import")({ page });
      const file = { name: "orders.csv", mimeType: "text/csv", buffer: Buffer.from(IMPORTED) };
      await page.getByLabel("Choose an export").setInputFiles(file);
    },
    shows: "How this file writes dates",
  },
  { name: "more filters", route: "/history", open: pressing("More filters"), shows: "Amount at least" },
  { name: "reports", route: "/history/reports", shows: "Volume by day" },
  report("Quoted against received", "Below zero"),
  report("Fees and revenue", "Fees paid"),
  report("Providers", "Failure rate"),
  report("Best quote", "would have saved"),
  {
    name: "audit",
    route: "/history/audit",
    open: pressing("Verify"),
    shows: (page) => page.getByRole("region", { name: "Audit entries" }),
    states: EVERY_STATE,
  },
  dialogAt("/history/audit", "verify against a head", "Verify against a head"),
  { name: "connections", route: "/settings/connections", shows: "Coinify" },
  dialogAt("/settings/connections", "add a connection", "Add a connection"),
  { name: "connection", route: BITPANDA, open: pressing("Check"), shows: "Client ID", states: EVERY_STATE },
  dialogAt("/settings/connections/Coinify", "edit a connection", "Edit"),
  dialogAt(BITPANDA, "remove a connection", "Remove"),
  { name: "desk settings", route: "/settings/desk", shows: "Beneficial ownership" },
  { name: "webhooks", route: "/settings/webhooks", shows: "Last notices" },
  { name: "backups", route: "/settings/backups", shows: "Number kept" },
  { name: "workspace", route: "/settings/workspace", shows: "its providers are simulated" },
  { name: "diagnostics", route: "/settings/diagnostics", shows: "Folder" },
];

/** On a live workspace that has nothing in it yet, each screen says so. */
export const EMPTY: Entry[] = [
  "",
  "new",
  "approvals",
  "customers",
  "back-office",
  "history",
  "history/reports",
  "history/reconcile",
  "settings/connections",
  "settings/staff",
].map((route) => ({
  name: `empty: ${route || "board"}`,
  route: `/${route}`,
  shows: (page) => page.locator("main [data-empty]"),
  states: [],
}));

// What follows is shown with no workspace open, so the tests that get there sweep it.

export const FIRST_RUN: Entry[] = [
  { name: "first run", shows: "Welcome to Bureau" },
  { name: "restore a backup", open: pressing("Restore a backup"), shows: dialog },
  {
    name: "live setup",
    open: ({ page }) => page.getByText("Set up a live workspace").click(),
    shows: "Keep a copy",
  },
];
export const LOCKED: Entry[] = [{ name: "unlock", shows: "Unlock the workspace" }];
export const DAMAGED: Entry[] = [{ name: "damaged", shows: "The workspace is damaged" }];
export const BUNDLE: Entry[] = [{ name: "bundle", shows: /Sample:/ }];
