import {
  ArrowDownUp,
  ArrowLeftRight,
  BookUser,
  ChartPie,
  ClipboardList,
  Files,
  History,
  IdCard,
  type LucideIcon,
  Network,
  PiggyBank,
  ReceiptText,
  Send,
  ShieldAlert,
  Sprout,
  Users,
} from "lucide-react";
import { type ComponentType, lazy } from "react";
import type { CallName, CallOutput } from "../../../shared/contract/index.ts";
import type { FieldRef, Party } from "../../../shared/customers/party.ts";
import { accountTab } from "../back-office/account-tab.tsx";
import type { Screening } from "../screening/status.tsx";
import { DossierTab } from "./dossier/DossierTab.tsx";
import type { Draft } from "./dossier/draft.ts";
import type { Needs } from "./dossier/needs.ts";
import { StepLinks } from "./dossier/StepLinks.tsx";

export interface TabProps {
  party: Party;
  links: CallOutput<"parties.links">;
  /** What follows the tab's slug in the route. */
  place: string | undefined;
  /** The connections with a back office at which the party has an account. */
  backOffices: string[];
  draft: Draft;
  needs: Needs | undefined;
  screening: Screening;
  /** Goes to a field, and leaves a way back to this tab. */
  onJump(ref: FieldRef): void;
}

export interface Tab {
  /** It is shown at `/customers/ID/SLUG`. */
  slug: string;
  title: string;
  /** The same on every party's page. */
  key?: string;
  icon: LucideIcon;
  /** Tabs of one group stand together under this heading. */
  group: "Who they are" | "Onboarding" | "Account";
  /** Without it, directors and owners have the tab too. */
  shownFor?(party: Party, backOffices: readonly string[]): boolean;
  /** The tab is hidden from a role that may not make this call. */
  readsWith?: CallName;
  /** Its controls are disabled for a role that may not make this call. */
  editsWith?: CallName;
  View: ComponentType<TabProps>;
  /** Links below the tab's own, while it is open. */
  Places?: ComponentType<TabProps>;
}

const isCustomer = (party: Party) => party.isCustomer;
const isCompany = (party: Party) => party.kind === "company";
const isPerson = (party: Party) => party.kind === "person";
const People = lazy(() => import("./people/PeopleTab.tsx"));

// biome-ignore format: a table reads best with one line for each tab
export const TABS: readonly Tab[] = [
  { slug: "dossier", title: "Dossier", key: "1", icon: IdCard, group: "Who they are", editsWith: "parties.patch", View: DossierTab, Places: StepLinks },
  { slug: "people", title: "People", key: "2", icon: Users, group: "Who they are", shownFor: isCompany, editsWith: "roles.set", View: People },
  { slug: "people", title: "Roles", key: "2", icon: Users, group: "Who they are", shownFor: isPerson, editsWith: "roles.set", View: People },
  { slug: "ownership", title: "Ownership", key: "3", icon: Network, group: "Who they are", shownFor: isCompany, View: lazy(() => import("./ownership/OwnershipTab.tsx")) },
  { slug: "documents", title: "Documents", key: "4", icon: Files, group: "Who they are", readsWith: "documents.open", View: lazy(() => import("./documents/DocumentsTab.tsx")) },
  { slug: "screening", title: "Screening", key: "5", icon: ShieldAlert, group: "Onboarding", View: lazy(() => import("../screening/ScreeningTab.tsx")) },
  { slug: "providers", title: "Providers", key: "6", icon: Send, group: "Onboarding", shownFor: isCustomer, editsWith: "onboarding.submit", View: lazy(() => import("./providers/ProvidersTab.tsx")) },
  { slug: "case", title: "Case", key: "7", icon: ClipboardList, group: "Onboarding", shownFor: isCustomer, editsWith: "customers.changeCase", View: lazy(() => import("./case/CaseTab.tsx")) },
  { slug: "portfolio", title: "Portfolio", icon: ChartPie, ...accountTab(() => import("./account/PortfolioTab.tsx")) },
  { slug: "activity", title: "Activity", icon: History, ...accountTab(() => import("./account/ActivityTab.tsx")) },
  { slug: "tax", title: "Tax and reports", icon: ReceiptText, ...accountTab(() => import("./account/TaxTab.tsx")) },
  { slug: "orders", title: "Orders", key: "8", icon: ArrowLeftRight, group: "Account", shownFor: isCustomer, View: lazy(() => import("./OrdersTab.tsx")) },
  { slug: "addresses", title: "Addresses", key: "9", icon: BookUser, group: "Account", shownFor: isCustomer, View: lazy(() => import("./addresses/AddressesTab.tsx")) },
  { slug: "transfers", title: "Transfers", icon: ArrowDownUp, ...accountTab(() => import("../back-office/transfers/TransfersTab.tsx")) },
  { slug: "savings", title: "Savings", icon: PiggyBank, ...accountTab(() => import("../back-office/savings/SavingsTab.tsx")) },
  { slug: "staking", title: "Staking", icon: Sprout, ...accountTab(() => import("../back-office/staking/StakingTab.tsx")) },
];
