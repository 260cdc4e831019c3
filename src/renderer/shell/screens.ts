import {
  History,
  Landmark,
  LayoutList,
  type LucideIcon,
  Plus,
  Settings,
  UserCheck,
  Users,
} from "lucide-react";
import type { ComponentType } from "react";
import type { CallName } from "../../shared/contract/index.ts";
import { useMayEach } from "../desk/use-may.ts";
import { useApprovalCount } from "../screens/approvals/inbox.ts";
import { useAttentionCount } from "../screens/board/store.ts";
import { useWaitingCaseCount } from "../screens/customers/store.ts";
import { onDemand } from "./on-demand.tsx";

export interface MenuEntry {
  title: string;
  route: string;
  icon: LucideIcon;
  /** As `useKeys` spells them. */
  keys: string;
  /** How many things there wait for a person. */
  useCount?: () => number;
}

interface Screen {
  /** A wouter pattern. Screens link to each other by whole routes. */
  path: string;
  View: ComponentType;
  /** It is only for a role that may make this call. */
  needs?: CallName;
  /** Puts it in the side bar, the command palette and the list of shortcuts. */
  menu?: MenuEntry;
}

export const SCREENS: readonly Screen[] = [
  {
    path: "/",
    View: onDemand(() => import("../screens/board/Board.tsx")),
    menu: { title: "Board", route: "/", icon: LayoutList, keys: "g b", useCount: useAttentionCount },
  },
  {
    path: "/new/:kind?",
    needs: "orders.place",
    View: onDemand(() => import("../screens/new-order/NewOrder.tsx")),
    menu: { title: "New order", route: "/new", icon: Plus, keys: "n" },
  },
  { path: "/orders/:id", View: onDemand(() => import("../screens/order/Order.tsx")) },
  {
    path: "/approvals/:id?",
    View: onDemand(() => import("../screens/approvals/Approvals.tsx")),
    menu: {
      title: "Approvals",
      route: "/approvals",
      icon: UserCheck,
      keys: "g a",
      useCount: useApprovalCount,
    },
  },
  {
    path: "/customers",
    View: onDemand(() => import("../screens/customers/queue/Queue.tsx")),
    menu: {
      title: "Customers",
      route: "/customers",
      icon: Users,
      keys: "g c",
      useCount: useWaitingCaseCount,
    },
  },
  { path: "/customers/:id/:tab?/:place?", View: onDemand(() => import("../screens/customers/Customer.tsx")) },
  {
    path: "/back-office/:tab?/:place?",
    View: onDemand(() => import("../screens/back-office/BackOffice.tsx")),
    menu: { title: "Back office", route: "/back-office", icon: Landmark, keys: "g o" },
  },
  {
    path: "/history/reconcile",
    needs: "reconciliation.run",
    View: onDemand(() => import("../screens/reconciliation/Reconciliation.tsx")),
  },
  {
    path: "/history/:tab?",
    View: onDemand(() => import("../screens/history/History.tsx")),
    menu: { title: "History", route: "/history", icon: History, keys: "g h" },
  },
  {
    path: "/settings/*?",
    View: onDemand(() => import("../screens/settings/Settings.tsx")),
    menu: { title: "Settings", route: "/settings", icon: Settings, keys: "g s" },
  },
];

export function useMenu(): MenuEntry[] {
  const may = useMayEach();
  return SCREENS.flatMap(({ menu, needs }) => (menu && may(needs) ? menu : []));
}
