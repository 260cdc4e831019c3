import { Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Redirect, Route, Switch } from "wouter";
import type { OpenBundle } from "../../../shared/bundle.ts";
import { describePeriod } from "../../../shared/period.ts";
import { Address } from "../../components/Address.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import icon from "../../icon.svg";
import { AppearanceMenu } from "../../shell/AppearanceMenu.tsx";
import { Banners } from "../../shell/Banners.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import classes from "../../shell/Shell.module.css";
import { SCREENS } from "../../shell/screens.ts";
import { useHistory } from "../history/store.ts";

const FOR_REVIEW = SCREENS.filter(({ path }) => ["/history/:tab?", "/orders/:id"].includes(path));

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text component="div" style={{ overflowWrap: "anywhere" }}>
        {children}
      </Text>
    </div>
  );
}

function Label({ bundle }: { bundle: OpenBundle }): ReactNode {
  const { desk, period, orders, entries, madeAt, madeBy, head, problem } = bundle;
  return (
    <Stack gap="sm" px={8} flex={1} style={{ overflowY: "auto" }}>
      <div>
        <Tag tone="info">Review bundle, read only</Tag>
      </div>
      <Fact label="Desk">
        <b>{desk}</b>
      </Fact>
      <Fact label="Period">{describePeriod(period)}</Fact>
      <Fact label={`Made by ${madeBy}`}>
        <Time at={madeAt} />
      </Fact>
      <Fact label="Orders">{orders.toLocaleString("en")}</Fact>
      <Notice tone={problem ? "danger" : "good"} title={problem ? "It does not verify" : "Verified"}>
        {problem ?? `Audit entries: ${entries.toLocaleString("en")}. They lead to the head.`}
      </Notice>
      <Fact label={`Head, at entry ${head.entries.toLocaleString("en")}`}>
        <Address value={head.hash} label="head's hash" />
      </Fact>
      <Text size="xs" c="dimmed">
        Compare it with a head that reached you another way.
      </Text>
    </Stack>
  );
}

/** In the place of the desk's shell: a bundle has a history, and nothing else. */
export default function BundleShell({ bundle }: { bundle: OpenBundle }): ReactNode {
  // Before the reports are first drawn, which would otherwise be of the last 30 days.
  useState(() => useHistory.setState({ reportPeriod: bundle.period }));
  const closing = useAction(async () => setWorkspace(await call("bundles.close", {})));
  return (
    <div className={classes.shell}>
      <aside className={classes.sideBar} aria-label="Review bundle">
        <div className={classes.brand}>
          <img src={icon} alt="" width={20} height={20} />
          Bureau
        </div>
        <Label bundle={bundle} />
        <AppearanceMenu />
        <ProblemNotice problem={closing.problem} />
        <Button variant="default" flex="none" loading={closing.pending} onClick={closing.run}>
          Close the bundle
        </Button>
      </aside>
      <main className={classes.main}>
        <Banners />
        <Switch>
          {FOR_REVIEW.map(({ path, View }) => (
            <Route key={path} path={path}>
              <ScreenBoundary key={path}>
                <View />
              </ScreenBoundary>
            </Route>
          ))}
          <Redirect to="/history" replace />
        </Switch>
      </main>
    </div>
  );
}
