import { Group, SimpleGrid, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Dialog } from "../components/Dialog.tsx";
import { Keys } from "../components/Keys.tsx";
import { Section } from "../components/Section.tsx";
import { currentShortcuts, type Shortcut } from "../desk/use-keys.ts";

export const PALETTE_KEYS: string = navigator.userAgent.includes("Mac") ? "⌘+K" : "Ctrl+K";

function List({ shortcuts }: { shortcuts: Pick<Shortcut, "keys" | "does">[] }): ReactNode {
  if (shortcuts.length === 0) return <Text c="dimmed">It has no keys of its own.</Text>;
  return shortcuts.map(({ keys, does }) => (
    <Group key={keys} justify="space-between" wrap="nowrap" py={3}>
      {does}
      <Keys keys={keys} />
    </Group>
  ));
}

/** Lists what `useKeys` has bound, so it cannot name a key that does nothing. */
export function Shortcuts({ onClose }: { onClose(): void }): ReactNode {
  const [{ anywhere = [], screen = [] }] = useState(() =>
    Object.groupBy(currentShortcuts(), ({ scope }) => scope),
  );
  return (
    <Dialog size={720} onClose={onClose} title="Keyboard shortcuts">
      <SimpleGrid cols={2} spacing="xl">
        <Section title="On this screen">
          <List shortcuts={screen} />
        </Section>
        <Section title="Anywhere">
          <List shortcuts={[{ keys: PALETTE_KEYS, does: "Find or do anything" }, ...anywhere]} />
        </Section>
      </SimpleGrid>
      <Text c="dimmed" mt="md">
        Press two letters one after the other. Letters rest while you type in a field.
      </Text>
    </Dialog>
  );
}
