import { Fragment, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useKeys } from "../../desk/use-keys.ts";
import classes from "./Customer.module.css";
import { partyRoute } from "./routes.ts";
import type { Tab, TabProps } from "./tabs.ts";

export function TabLinks({ tabs, shown, ...props }: TabProps & { tabs: Tab[]; shown: Tab }): ReactNode {
  const [, navigate] = useLocation();
  const turnTo = (tab: Tab | undefined) => () => tab && navigate(partyRoute(props.party.id, tab.slug));
  const position = tabs.indexOf(shown);
  useKeys({
    "[": { does: "Previous tab", run: turnTo(tabs[position - 1]) },
    "]": { does: "Next tab", run: turnTo(tabs[position + 1]) },
    ...Object.fromEntries(
      tabs.flatMap((tab) => (tab.key ? [[tab.key, { does: tab.title, run: turnTo(tab) }]] : [])),
    ),
  });
  return (
    <nav className={classes.tabs} aria-label="Customer" data-scrolls-sideways>
      {[...Map.groupBy(tabs, ({ group }) => group)].map(([group, members]) => (
        <Fragment key={group}>
          <div className={classes.group}>{group}</div>
          {members.map(({ slug, title, key, icon: Icon, Places }) => (
            <Fragment key={slug}>
              <Link
                href={partyRoute(props.party.id, slug)}
                className={classes.tab}
                aria-current={slug === shown.slug ? "page" : undefined}
                aria-keyshortcuts={key}
              >
                <Icon size={15} />
                <span>{title}</span>
                {key && <kbd data-key={key} aria-hidden />}
              </Link>
              {slug === shown.slug && Places && <Places {...props} />}
            </Fragment>
          ))}
        </Fragment>
      ))}
    </nav>
  );
}
