import { Box, Button, Group, Text, VisuallyHidden } from "@mantine/core";
import { spotlight } from "@mantine/spotlight";
import { Keyboard, Search } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { focusScreen } from "../components/Page.tsx";
import { Tag } from "../components/Tag.tsx";
import { useWorkspace } from "../desk/workspace.ts";
import icon from "../icon.svg";
import { AppearanceMenu } from "./AppearanceMenu.tsx";
import { NotificationsButton } from "./notices.tsx";
import { PersonMenu } from "./PersonMenu.tsx";
import classes from "./Shell.module.css";
import { MODIFIER_KEY } from "./Shortcuts.tsx";
import { SideBarButton } from "./SideBarButton.tsx";
import { type MenuEntry, useMenu } from "./screens.ts";

function Count({ useCount }: { useCount: () => number }): ReactNode {
  const count = useCount();
  if (count === 0) return null;
  return (
    <span className={classes.count}>
      <Tag tone="danger">
        {count}
        <VisuallyHidden> waiting for a person</VisuallyHidden>
      </Tag>
    </span>
  );
}

function Entry({ title, route, icon: Icon, useCount }: MenuEntry): ReactNode {
  const [location] = useLocation();
  const current = location === route || location.startsWith(`${route}/`);
  return (
    <Link href={route} title={title} className={classes.entry} aria-current={current ? "page" : undefined}>
      <Icon size={15} />
      <span className={classes.entryTitle}>{title}</span>
      {useCount && <Count useCount={useCount} />}
    </Link>
  );
}

export function SideBar({ onShowShortcuts }: { onShowShortcuts(): void }): ReactNode {
  const menu = useMenu();
  const person = useWorkspace((workspace) => workspace.person);
  return (
    <nav className={`${classes.sideBar} ${classes.folding}`} aria-label="Screens">
      <Button size="xs" className={classes.skip} onClick={focusScreen}>
        Skip the side bar
      </Button>
      <div className={classes.brand}>
        <img src={icon} alt="" width={20} height={20} />
        <span className={classes.entryTitle}>Bureau</span>
      </div>
      <SideBarButton icon={Search} title="Find" onClick={spotlight.open}>
        <Group component="span" justify="space-between">
          Find
          <Text span size="xs" c="dimmed">
            {MODIFIER_KEY} K
          </Text>
        </Group>
      </SideBarButton>
      {menu.map((entry) => (
        <Entry key={entry.route} {...entry} />
      ))}
      <Box flex={1} />
      <NotificationsButton />
      <AppearanceMenu />
      <SideBarButton icon={Keyboard} title="Shortcuts" onClick={onShowShortcuts} />
      {person && <PersonMenu person={person} />}
    </nav>
  );
}
