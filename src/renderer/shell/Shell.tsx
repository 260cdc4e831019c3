import { Button } from "@mantine/core";
import { Compass } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Link, Redirect, Route, Switch, useLocation } from "wouter";
import { Empty } from "../components/Empty.tsx";
import { Page } from "../components/Page.tsx";
import { useDeskEvent } from "../desk/events.ts";
import { useKeys } from "../desk/use-keys.ts";
import { useMayEach } from "../desk/use-may.ts";
import { useFollowNotices } from "../screens/board/notice-store.ts";
import { followBoard } from "../screens/board/store.ts";
import { Banners, BrokenBanner } from "./Banners.tsx";
import { Boundary } from "./Boundary.tsx";
import { useNotices } from "./notices.tsx";
import { Overlays } from "./Overlays.tsx";
import { ScreenBoundary } from "./ScreenBoundary.tsx";
import classes from "./Shell.module.css";
import { SideBar } from "./SideBar.tsx";
import { SCREENS, useMenu } from "./screens.ts";

function NotFound(): ReactNode {
  const action = (
    <Button component={Link} href="/" variant="default">
      Go to the board
    </Button>
  );
  return (
    <Page title="Not found">
      <Empty icon={Compass} title="There is no screen at this address" action={action} />
    </Page>
  );
}

/** What goes on whichever screen is shown. */
function Watch(): null {
  useEffect(followBoard, []);
  useFollowNotices();
  useNotices();
  return null;
}

export function Shell(): ReactNode {
  const [location, navigate] = useLocation();
  const may = useMayEach();
  const goTo = useMenu().map(({ title, keys, route }) => [keys, { does: title, run: () => navigate(route) }]);
  useKeys(Object.fromEntries(goTo), "anywhere");
  useDeskEvent("navigate", ({ route }) => navigate(route));

  return (
    <div className={classes.shell}>
      <SideBar />
      <main className={classes.main}>
        <Boundary fallback={({ retry }) => <BrokenBanner part="New orders and notices" onRetry={retry} />}>
          <Watch />
        </Boundary>
        <Banners />
        <Switch>
          {/* A link that was opened rather than clicked still has its query inside the route. */}
          <Route path={/\?/}>
            <Redirect to={location} replace />
          </Route>
          {SCREENS.map(({ path, View, needs }) => (
            <Route key={path} path={path}>
              <ScreenBoundary key={path}>
                {may(needs) ? <View /> : <Redirect to="/" replace />}
              </ScreenBoundary>
            </Route>
          ))}
          <Route component={NotFound} />
        </Switch>
      </main>
      <Overlays />
    </div>
  );
}
