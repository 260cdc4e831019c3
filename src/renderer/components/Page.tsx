import { Anchor, Text } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useEffect } from "react";
import { Link, useLocation } from "wouter";
import { isDialogOpen } from "../desk/use-keys.ts";
import { useIsPractice } from "../desk/workspace.ts";
import classes from "./Page.module.css";
import { TabBar, type TabsProps } from "./Tabs.tsx";
import { Tag } from "./Tag.tsx";

interface PageProps {
  title: string;
  /** The tab that is shown, for the window's title. */
  tab?: string;
  /** A few tabs, and the route of the one that is shown. */
  tabs?: Omit<TabsProps, "label">;
  /** The screen above this one, shown before the title. */
  parent?: { title: string; route: string };
  badges?: ReactNode;
  actions?: ReactNode;
  /** The children get the whole area, unpadded, and do their own scrolling. */
  fill?: boolean;
  children: ReactNode;
}

const TITLE_ID = "screen-title";

export function focusScreen(): void {
  document.getElementById(TITLE_ID)?.focus();
}

/** A screen reader then announces the screen, and Tab goes on from its top. A field that took the focus keeps it. */
function useFocusOnArrival(): void {
  const [route] = useLocation();
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new route is an arrival
  useEffect(() => {
    if (!isDialogOpen() && !document.activeElement?.closest("main, [role=menu]")) focusScreen();
  }, [route]);
}

/** The frame of every screen. It carries the label of a practice desk. */
export function Page({
  title,
  tab,
  tabs,
  parent,
  badges,
  actions,
  fill = false,
  children,
}: PageProps): ReactNode {
  const isPractice = useIsPractice();
  useDocumentTitle([tab, title, isPractice ? "Bureau (practice)" : "Bureau"].filter(Boolean).join(" · "));
  useFocusOnArrival();
  return (
    <div className={classes.page}>
      <header className={classes.header}>
        {parent && (
          <>
            <Anchor component={Link} href={parent.route} c="dimmed" size="md" truncate maw={240} flex="none">
              {parent.title}
            </Anchor>
            <Text c="dimmed" aria-hidden>
              /
            </Text>
          </>
        )}
        <h1 id={TITLE_ID} tabIndex={-1} className={classes.title}>
          {title}
        </h1>
        {badges}
        {isPractice && (
          <Tag tone="warning" title="The providers are simulated. No real money moves.">
            Practice
          </Tag>
        )}
        {tabs && <TabBar label={title} {...tabs} />}
        <div className={classes.actions}>{actions}</div>
      </header>
      {fill ? (
        <div className={classes.filled}>{children}</div>
      ) : (
        <div className={classes.scroller}>
          <div className={classes.content}>{children}</div>
        </div>
      )}
    </div>
  );
}
