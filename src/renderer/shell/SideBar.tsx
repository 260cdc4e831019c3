import { Box, Button, Group, Text, VisuallyHidden } from "@mantine/core";
import { Keyboard, Search, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { focusScreen } from "../components/Page.tsx";
import { Tag } from "../components/Tag.tsx";
import { useWorkspace } from "../desk/workspace.ts";
import icon from "../icon.svg";
import { AppearanceMenu } from "./AppearanceMenu.tsx";
import { Boundary } from "./Boundary.tsx";
import { NotificationsButton } from "./notices.tsx";
import { show } from "./overlay.ts";
import { PersonMenu } from "./PersonMenu.tsx";
import classes from "./Shell.module.css";
import { PALETTE_KEYS } from "./Shortcuts.tsx";
import { SideBarButton } from "./SideBarButton.tsx";
import { type MenuEntry, useMenu } from "./screens.ts";

function Badge({ children }: { children: ReactNode }): ReactNode {
  return (
    <span className={classes.count}>
      <Tag tone="danger">
        {children}
        <VisuallyHidden> waiting for a person</VisuallyHidden>
      </Tag>
    </span>
  );
}

function Count({ useCount }: { useCount: () => number }): ReactNode {
  const count = useCount();
  return count > 0 && <Badge>{count}</Badge>;
}

function Entry({ title, route, icon: Icon, useCount }: MenuEntry): ReactNode {
  const [location] = useLocation();
  const current = location === route || location.startsWith(`${route}/`);
  return (
    <Link href={route} title={title} className={classes.entry} aria-current={current ? "page" : undefined}>
      <Icon size={15} />
      <span className={classes.entryTitle}>{title}</span>
      <Boundary fallback={() => <Badge>?</Badge>}>{useCount && <Count useCount={useCount} />}</Boundary>
    </Link>
  );
}

export function SideBar(): ReactNode {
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
      <SideBarButton icon={Search} title="Find" onClick={() => show("palette")}>
        <Group component="span" justify="space-between">
          Find
          <Text span size="xs" c="dimmed">
            {PALETTE_KEYS}
          </Text>
        </Group>
      </SideBarButton>
      {menu.map((entry) => (
        <Entry key={entry.route} {...entry} />
      ))}
      <Box flex={1} />
      <NotificationsButton />
      <AppearanceMenu />
      <SideBarButton icon={Keyboard} title="Shortcuts" onClick={() => show("shortcuts")} />
      <Boundary
        fallback={({ retry }) => <SideBarButton icon={TriangleAlert} title="Try again" onClick={retry} />}
      >
        {person && <PersonMenu person={person} />}
      </Boundary>
    </nav>
  );
}
