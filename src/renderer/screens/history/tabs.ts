import { ChartColumn, type LucideIcon, ScrollText, TableProperties } from "lucide-react";
import { type ComponentType, lazy } from "react";
import { BundleMenu } from "../bundle/BundleMenu.tsx";
import { ExportButton } from "./files/ExportDialog.tsx";
import { ImportButton } from "./files/ImportDialog.tsx";
import { OrdersTab } from "./orders/OrdersTab.tsx";
import { ReconcileLink } from "./orders/ReconcileLink.tsx";

interface Tab {
  /** It is shown at `/history/SLUG`, and the first also at `/history`. */
  slug: string;
  title: string;
  icon: LucideIcon;
  /** It gets the whole area below the tabs, and does its own scrolling. */
  View: ComponentType;
  /** Buttons for the page's header. `useHistory` has the current filter. */
  actions?: Readonly<Record<string, ComponentType>>;
}

// biome-ignore format: a table reads best with one line for each tab
export const TABS: readonly [Tab, ...Tab[]] = [
  { slug: "orders", title: "Orders", icon: TableProperties, View: OrdersTab, actions: { ReconcileLink, BundleMenu, ImportButton, ExportButton } },
  { slug: "reports", title: "Reports", icon: ChartColumn, View: lazy(() => import("./reports/ReportsTab.tsx")) },
  { slug: "audit", title: "Audit", icon: ScrollText, View: lazy(() => import("./audit/AuditTab.tsx")) },
];
