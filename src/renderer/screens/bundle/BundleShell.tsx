import { type ReactNode, useState } from "react";
import { Redirect, Route, Switch, useLocation } from "wouter";
import type { OpenBundle } from "../../../shared/bundle.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { TaskButton } from "../../components/TaskButton.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useKeys } from "../../desk/use-keys.ts";
import { setWorkspace } from "../../desk/workspace.ts";
import icon from "../../icon.svg";
import { AppearanceMenu } from "../../shell/AppearanceMenu.tsx";
import { Banners } from "../../shell/Banners.tsx";
import { Overlays } from "../../shell/Overlays.tsx";
import { ScreenBoundary } from "../../shell/ScreenBoundary.tsx";
import classes from "../../shell/Shell.module.css";
import { SCREENS } from "../../shell/screens.ts";
import { useHistory } from "../history/store.ts";
import { BundleLabel } from "./BundleLabel.tsx";

const FOR_REVIEW = SCREENS.filter(({ path }) => ["/history/:tab?", "/orders/:id"].includes(path));

/** In the place of the desk's shell: a bundle has a history, and nothing else. */
export default function BundleShell({ bundle }: { bundle: OpenBundle }): ReactNode {
  // Before the reports are first drawn, which would otherwise be of the last 30 days.
  useState(() => useHistory.setState({ reportPeriod: bundle.period }));
  const closing = useAction(async () => setWorkspace(await call("bundles.close", {})));
  const [, navigate] = useLocation();
  useKeys({ "g h": { does: "History", run: () => navigate("/history") } }, "anywhere");
  return (
    <div className={classes.shell}>
      <aside className={classes.sideBar} aria-label="Review bundle">
        <div className={classes.brand}>
          <img src={icon} alt="" width={20} height={20} />
          Bureau
        </div>
        <BundleLabel bundle={bundle} />
        <AppearanceMenu />
        <ProblemNotice problem={closing.problem} />
        <TaskButton
          shortcut="q"
          awaitsEnter
          size="sm"
          flex="none"
          loading={closing.pending}
          onPress={closing.run}
        >
          Close the bundle
        </TaskButton>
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
      <Overlays />
    </div>
  );
}
