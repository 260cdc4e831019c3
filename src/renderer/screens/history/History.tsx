import type { ReactNode } from "react";
import { useParams } from "wouter";
import { Page } from "../../components/Page.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import classes from "./History.module.css";
import { TABS } from "./tabs.ts";

const LINKS = TABS.map((tab) => ({ ...tab, route: `/history/${tab.slug}` }));

export default function History(): ReactNode {
  const { tab } = useParams();
  const shown = TABS.find(({ slug }) => slug === tab) ?? TABS[0];
  const tabs = { tabs: LINKS, shownRoute: `/history/${shown.slug}` };
  const actions = Object.entries(shown.actions ?? {}).map(([name, Action]) => <Action key={name} />);
  return (
    <Page title="History" tab={shown.title} tabs={tabs} actions={actions} fill>
      <div key={shown.slug} className={classes.fill}>
        <ScreenBoundary>
          <shown.View />
        </ScreenBoundary>
      </div>
    </Page>
  );
}
