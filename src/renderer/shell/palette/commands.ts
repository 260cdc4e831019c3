import type { CallName } from "../../../shared/contract/index.ts";

export interface Command {
  title: string;
  /** Other words that a person may type for it. */
  also?: string;
  /** It is only for a role that may make this call. */
  needs?: CallName;
}

export interface RouteCommand extends Command {
  route: string;
  /** The buttons to press there, by their words. An action thus lives in its screen alone, and loads with it. */
  presses?: readonly string[];
  /** A review bundle has it too. */
  inBundle?: boolean;
}

/** The screens of the side bar get their other words here, by route. */
export const SCREEN_WORDS: Readonly<Record<string, string>> = {
  "/": "home dashboard open orders attention notices",
  "/new": "place create compare quotes exchange swap trade buy sell",
  "/approvals": "inbox requests approve reject four eyes",
  "/customers": "clients queue cases kyc kyb onboarding reviews",
  "/back-office": "bitpanda",
  "/history": "past all orders archive",
  "/settings": "preferences options configuration",
};

// biome-ignore format: a table reads best with one line for each
export const TABS: readonly RouteCommand[] = [
  { title: "Limit order", route: "/new/limit", also: "new place create target price", needs: "orders.place" },
  { title: "Take a payment", route: "/new/payment", also: "new create invoice crypto pay merchant", needs: "orders.place" },
  { title: "Markets", route: "/back-office/markets", also: "assets prices rates catalogue" },
  { title: "Settlement", route: "/back-office/settlement", also: "balance deposit top up fiat stock" },
  { title: "Search", route: "/back-office/search", also: "trades transactions" },
  { title: "Orders", route: "/history/orders", also: "past search filter views", inBundle: true },
  { title: "Reports", route: "/history/reports", also: "volume fees totals figures statistics print pdf", inBundle: true },
  { title: "Audit", route: "/history/audit", also: "log trail who changed", inBundle: true },
  { title: "Connections", route: "/settings/connections", also: "providers keys credentials pause health requests" },
  { title: "Desk", route: "/settings/desk", also: "name tolerance general" },
  { title: "Staff", route: "/settings/staff", also: "accounts users people roles password idle", needs: "staff.list" },
  { title: "Approval rules", route: "/settings/approvals", also: "approvals four eyes thresholds limits" },
  { title: "Screening", route: "/settings/screening", also: "sanctions lists" },
  { title: "Risk rules", route: "/settings/risk", also: "score countries rating" },
  { title: "Webhooks", route: "/settings/webhooks", also: "listener deliveries notices", needs: "webhooks.configure" },
  { title: "Backups", route: "/settings/backups", also: "copies restore recover", needs: "backups.create" },
  { title: "Workspace", route: "/settings/workspace", also: "folder passphrase keychain" },
  { title: "Diagnostics", route: "/settings/diagnostics", also: "logs version about support" },
];

// biome-ignore format: a table reads best with one line for each
export const ACTIONS: readonly RouteCommand[] = [
  { title: "Track an order", route: "/", presses: ["Track an order"], also: "made elsewhere follow watch", needs: "orders.track" },
  { title: "New person", route: "/customers", presses: ["New person"], also: "add create customer client individual", needs: "customers.create" },
  { title: "New company", route: "/customers", presses: ["New company"], also: "add create customer client business", needs: "customers.create" },
  { title: "Reconcile with a provider", route: "/history/reconcile", also: "reconciliation compare statement", needs: "reconciliation.run" },
  { title: "Export orders", route: "/history/orders", presses: ["Export"], also: "download save csv json spreadsheet excel", needs: "history.export", inBundle: true },
  { title: "Import orders", route: "/history/orders", presses: ["Import"], also: "upload load csv json spreadsheet excel", needs: "history.import" },
  { title: "Make a review bundle", route: "/history/orders", presses: ["Review bundle", "Make a bundle"], also: "create new auditor", needs: "bundles.create" },
  { title: "Open a review bundle", route: "/history/orders", presses: ["Review bundle", "Open a bundle"], also: "load auditor", needs: "bundles.open" },
  { title: "Verify the audit log", route: "/history/audit", presses: ["Verify"], also: "check chain tampering integrity", needs: "audit.verify", inBundle: true },
  { title: "Export the audit log's head", route: "/history/audit", presses: ["Export the head"], also: "save hash", needs: "audit.exportHead" },
  { title: "Add a connection", route: "/settings/connections", presses: ["Add a connection"], also: "new create connect provider keys", needs: "connections.add" },
  { title: "Add a staff account", route: "/settings/staff", also: "new create user person colleague", needs: "staff.change" },
  { title: "Update the sanctions lists", route: "/settings/screening", also: "download load refresh ofac eu un uk", needs: "lists.load" },
  { title: "Back up now", route: "/settings/backups", presses: ["Make one now"], also: "backup make create copy", needs: "backups.keep" },
  { title: "Save a backup", route: "/settings/backups", presses: ["Save a backup"], also: "back up file export download", needs: "backups.create" },
  { title: "Switch workspace", route: "/settings/workspace", also: "change live practice desk", needs: "workspace.switch" },
  { title: "Save diagnostics", route: "/settings/diagnostics", presses: ["Save diagnostics"], also: "logs support bug report export", needs: "diagnostics.create" },
];

/** Each asks for a customer, unless one is open. */
// biome-ignore format: a table reads best with one line for each
export const CUSTOMER_TABS: readonly (Command & { slug: string })[] = [
  { slug: "dossier", title: "Dossier", also: "edit details profile kyc" },
  { slug: "people", title: "People", also: "roles directors signatories" },
  { slug: "ownership", title: "Ownership", also: "beneficial owners ubo shareholders" },
  { slug: "documents", title: "Documents", also: "add upload passport files", needs: "documents.open" },
  { slug: "screening", title: "Screening", also: "sanctions hits risk" },
  { slug: "providers", title: "Providers", also: "submit onboarding" },
  { slug: "case", title: "Case", also: "review assign notes timeline" },
  { slug: "portfolio", title: "Portfolio", also: "holdings balances" },
  { slug: "activity", title: "Activity", also: "transactions" },
  { slug: "tax", title: "Tax and reports", also: "statement" },
  { slug: "orders", title: "Orders", also: "trades" },
  { slug: "addresses", title: "Address book", also: "add addresses wallets" },
  { slug: "transfers", title: "Transfers", also: "withdraw withdrawal deposit travel rule" },
  { slug: "savings", title: "Savings", also: "new plans recurring" },
  { slug: "staking", title: "Staking", also: "stake unstake rewards" },
];
