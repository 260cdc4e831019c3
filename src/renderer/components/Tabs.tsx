import type { LucideIcon } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useKeys } from "../desk/use-keys.ts";
import classes from "./Tabs.module.css";

interface TabLink {
  route: string;
  title: string;
  icon: LucideIcon;
  /** The heading that it stands under, at the side. */
  group?: string;
  key?: string;
}

export interface TabsProps {
  label: string;
  tabs: readonly TabLink[];
  shownRoute: string;
}

/** [ and ] turn through the tabs, and a tab's own key opens it. */
function useTabKeys({ tabs, shownRoute }: TabsProps): void {
  const [, navigate] = useLocation();
  const open = (tab: TabLink | undefined) => () => tab && navigate(tab.route);
  const position = tabs.findIndex(({ route }) => route === shownRoute);
  useKeys({
    "[": { does: "Previous tab", run: open(tabs[position - 1]) },
    "]": { does: "Next tab", run: open(tabs[position + 1]) },
    ...Object.fromEntries(
      tabs.flatMap((tab) => (tab.key ? [[tab.key, { does: tab.title, run: open(tab) }]] : [])),
    ),
  });
}

/** In a narrow window the tabs scroll. */
function bringIntoView(link: HTMLElement | null): void {
  link?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function Tab({
  tab: { route, title, icon: Icon, key },
  isShown,
}: {
  tab: TabLink;
  isShown: boolean;
}): ReactNode {
  return (
    <Link
      href={route}
      className={classes.tab}
      aria-current={isShown ? "page" : undefined}
      aria-keyshortcuts={key}
      ref={isShown ? bringIntoView : undefined}
    >
      <Icon size={15} />
      <span>{title}</span>
      {key && <kbd data-key={key} aria-hidden />}
    </Link>
  );
}

/** For a few tabs, which `Page` puts after its title. */
export function TabBar(props: TabsProps): ReactNode {
  useTabKeys(props);
  return (
    <nav className={classes.bar} aria-label={props.label}>
      {props.tabs.map((tab) => (
        <Tab key={tab.route} tab={tab} isShown={tab.route === props.shownRoute} />
      ))}
    </nav>
  );
}

interface SideTabsProps extends TabsProps {
  /** Links to the parts of the tab that is shown. */
  steps?: ReactNode;
  children: ReactNode;
}

/** For many tabs. It fills a page. */
export function SideTabs({ steps, children, ...props }: SideTabsProps): ReactNode {
  const { label, tabs, shownRoute } = props;
  useTabKeys(props);
  return (
    <div className={classes.layout}>
      <nav className={classes.side} aria-label={label} data-scrolls-sideways>
        {tabs.map((tab, index) => (
          <Fragment key={tab.route}>
            {tab.group !== tabs[index - 1]?.group && <div className={classes.group}>{tab.group}</div>}
            <Tab tab={tab} isShown={tab.route === shownRoute} />
            {tab.route === shownRoute && steps}
          </Fragment>
        ))}
      </nav>
      <div key={shownRoute} className={classes.view}>
        {children}
      </div>
    </div>
  );
}
