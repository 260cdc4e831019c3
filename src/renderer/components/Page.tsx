import { Anchor, Text } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useIsPractice } from "../desk/workspace.ts";
import classes from "./Page.module.css";
import { Tag } from "./Tag.tsx";

interface PageProps {
  title: string;
  /** The screen above this one, shown before the title. */
  parent?: { title: string; route: string };
  badges?: ReactNode;
  actions?: ReactNode;
  /** The children get the whole area, unpadded, and do their own scrolling. */
  fill?: boolean;
  children: ReactNode;
}

/** The frame of every screen. It carries the label of a practice desk. */
export function Page({ title, parent, badges, actions, fill = false, children }: PageProps): ReactNode {
  const isPractice = useIsPractice();
  useDocumentTitle(`${title} · Bureau${isPractice ? " (practice)" : ""}`);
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
        <h1 className={classes.title}>{title}</h1>
        {badges}
        {isPractice && (
          <Tag tone="warning" title="The providers are simulated. No real money moves.">
            Practice
          </Tag>
        )}
        <div className={classes.actions}>{actions}</div>
      </header>
      {fill ? (
        children
      ) : (
        <div className={classes.scroller}>
          <div className={classes.content}>{children}</div>
        </div>
      )}
    </div>
  );
}
