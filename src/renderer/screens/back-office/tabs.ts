import { ChartLine, type LucideIcon, Scale, Search } from "lucide-react";
import { type ComponentType, lazy } from "react";

export interface DeskTabProps {
  connection: string;
  /** What follows the tab's slug in the route. */
  place: string | undefined;
}

export interface DeskTab {
  /** It is shown at `/back-office/SLUG`. */
  slug: string;
  title: string;
  icon: LucideIcon;
  /** It gets the whole area, unpadded, and does its own scrolling. */
  fill?: boolean;
  View: ComponentType<DeskTabProps>;
}

// biome-ignore format: a table reads best with one line for each tab
export const DESK_TABS: readonly DeskTab[] = [
  { slug: "markets", title: "Markets", icon: ChartLine, fill: true, View: lazy(() => import("./markets/Markets.tsx")) },
  { slug: "settlement", title: "Settlement", icon: Scale, View: lazy(() => import("./settlement/Settlement.tsx")) },
  { slug: "search", title: "Search", icon: Search, fill: true, View: lazy(() => import("./search/Search.tsx")) },
];
