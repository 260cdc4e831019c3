import { Box, Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import { spotlight } from "@mantine/spotlight";
import { Keyboard, Search } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { Tag } from "../components/Tag.tsx";
import { useWorkspace } from "../desk/workspace.ts";
import icon from "../icon.svg";
import { AppearanceMenu } from "./AppearanceMenu.tsx";
import { NotificationsButton } from "./notices.tsx";
import { PersonMenu } from "./PersonMenu.tsx";
import classes from "./Shell.module.css";
import { MODIFIER_KEY } from "./Shortcuts.tsx";
import { type MenuEntry, useMenu } from "./screens.ts";

function Count({ useCount }: { useCount: () => number }): ReactNode {
  const count = useCount();
  if (count === 0) return null;
  return (
    <Tag tone="danger">
      {count}
      <VisuallyHidden> waiting for a person</VisuallyHidden>
    </Tag>
  );
}

function Entry({ title, route, icon: Icon, useCount }: MenuEntry): ReactNode {
  const [location] = useLocation();
  const current = location === route || location.startsWith(`${route}/`);
  return (
    <Link href={route} className={classes.entry} aria-current={current ? "page" : undefined}>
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
    <nav className={classes.sideBar} aria-label="Screens">
      <div className={classes.brand}>
        <img src={icon} alt="" width={20} height={20} />
        Bureau
      </div>
      <UnstyledButton className={classes.entry} mb={8} onClick={spotlight.open}>
        <Search size={15} />
        <span className={classes.entryTitle}>Find</span>
        <Text span size="xs" c="dimmed">
          {MODIFIER_KEY} K
        </Text>
      </UnstyledButton>
      {menu.map((entry) => (
        <Entry key={entry.route} {...entry} />
      ))}
      <Box flex={1} />
      <NotificationsButton />
      <AppearanceMenu />
      <UnstyledButton className={classes.entry} onClick={onShowShortcuts}>
        <Keyboard size={15} />
        Shortcuts
      </UnstyledButton>
      {person && <PersonMenu person={person} />}
    </nav>
  );
}
