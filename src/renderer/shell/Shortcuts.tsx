import { Group, Kbd, Modal, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "../components/Section.tsx";
import { type MenuEntry, useMenu } from "./screens.ts";

export const MODIFIER_KEY: string = navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl";

type Shortcut = readonly [does: string, keys: readonly string[]];

const shortcutsWith = (menu: MenuEntry[]): Record<string, readonly Shortcut[]> => ({
  Anywhere: [
    ["Find an order, a customer, a screen or an action", [MODIFIER_KEY, "K"]],
    ...menu.map(({ title, keys }): Shortcut => [title, keys]),
    ["This list", ["?"]],
  ],
  "In a list": [
    ["Search", ["/"]],
    ["Next row", ["j"]],
    ["Previous row", ["k"]],
    ["Open the row", ["Enter"]],
    ["More filters, in the history", ["f"]],
  ],
});

export function Shortcuts({ opened, onClose }: { opened: boolean; onClose(): void }): ReactNode {
  const menu = useMenu();
  return (
    <Modal opened={opened} onClose={onClose} title="Keyboard shortcuts">
      <Stack>
        <Text c="dimmed">Press two letters one after the other.</Text>
        {Object.entries(shortcutsWith(menu)).map(([place, shortcuts]) => (
          <Section key={place} title={place}>
            {shortcuts.map(([does, keys]) => (
              <Group key={does} justify="space-between" py={3}>
                {does}
                <Group gap={4}>
                  {keys.map((key) => (
                    <Kbd key={key}>{key}</Kbd>
                  ))}
                </Group>
              </Group>
            ))}
          </Section>
        ))}
      </Stack>
    </Modal>
  );
}
