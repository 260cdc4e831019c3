import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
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
import { Banners } from "./Banners.tsx";
import { useNotices } from "./notices.tsx";
import { Palette } from "./Palette.tsx";
import { ScreenBoundary } from "./ScreenBoundary.tsx";
import classes from "./Shell.module.css";
import { Shortcuts } from "./Shortcuts.tsx";
import { SideBar } from "./SideBar.tsx";
import { SCREENS, useMenu } from "./screens.ts";

export function Shell(): ReactNode {
  const [location, navigate] = useLocation();
  const [shortcutsShown, shortcuts] = useDisclosure();
  const menu = useMenu();
  const may = useMayEach();
  useEffect(followBoard, []);
  useFollowNotices();
  useNotices();
  useDeskEvent("navigate", ({ route }) => navigate(route));
  useKeys({
    "?": shortcuts.open,
    ...Object.fromEntries(menu.map(({ keys, route }) => [keys.join(" "), () => navigate(route)])),
  });

  return (
    <div className={classes.shell}>
      <SideBar onShowShortcuts={shortcuts.open} />
      <main className={classes.main}>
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
          <Route>
            <Page title="Not found">
              <Empty
                icon={Compass}
                title="There is no screen at this address"
                action={
                  <Button component={Link} href="/" variant="default">
                    Go to the board
                  </Button>
                }
              />
            </Page>
          </Route>
        </Switch>
      </main>
      <Palette onShowShortcuts={shortcuts.open} />
      <Shortcuts opened={shortcutsShown} onClose={shortcuts.close} />
    </div>
  );
}
