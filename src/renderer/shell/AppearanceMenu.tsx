import { Menu, useMantineColorScheme } from "@mantine/core";
import { Check, Monitor, Moon, Sun, SunMoon } from "lucide-react";
import type { ReactNode } from "react";
import { SideBarButton } from "./SideBarButton.tsx";

export const APPEARANCES = [
  { scheme: "auto", title: "Follow the system", icon: Monitor },
  { scheme: "light", title: "Light", icon: Sun },
  { scheme: "dark", title: "Dark", icon: Moon },
] as const;

export function AppearanceMenu(): ReactNode {
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <Menu position="top-start" width={190} shadow="md">
      <Menu.Target>
        <SideBarButton icon={SunMoon} title="Appearance" />
      </Menu.Target>
      <Menu.Dropdown>
        {APPEARANCES.map(({ scheme, title, icon: Icon }) => (
          <Menu.Item
            key={scheme}
            leftSection={<Icon size={14} />}
            rightSection={scheme === colorScheme && <Check size={14} aria-label="chosen" />}
            onClick={() => setColorScheme(scheme)}
          >
            {title}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
