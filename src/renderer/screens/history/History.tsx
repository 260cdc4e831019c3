import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { useLocation, useParams } from "wouter";
import { Page } from "../../components/Page.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import { useTabKeys } from "../back-office/use-tab-keys.ts";
import classes from "./History.module.css";
import { TABS } from "./tabs.ts";

export default function History(): ReactNode {
  const { tab } = useParams();
  const [, navigate] = useLocation();
  const shown = TABS.find(({ slug }) => slug === tab) ?? TABS[0];
  useTabKeys(
    TABS.map(({ slug }) => `/history/${slug}`),
    `/history/${shown.slug}`,
  );
  const actions = Object.entries(shown.actions ?? {}).map(([name, Action]) => <Action key={name} />);
  return (
    <Page title="History" tab={shown.title} actions={actions} fill>
      <Tabs
        value={shown.slug}
        onChange={(slug) => navigate(`/history/${slug}`)}
        classNames={{ root: classes.fill, list: classes.tabs, panel: classes.fill }}
      >
        <Tabs.List>
          {TABS.map(({ slug, title, icon: Icon }) => (
            <Tabs.Tab key={slug} value={slug} leftSection={<Icon size={14} />}>
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel key={shown.slug} value={shown.slug}>
          <ScreenBoundary>
            <shown.View />
          </ScreenBoundary>
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
