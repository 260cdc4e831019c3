import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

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
];
