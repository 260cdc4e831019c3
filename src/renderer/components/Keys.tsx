import { Group, Kbd } from "@mantine/core";
import type { ReactNode } from "react";

/** As `useKeys` spells them: `j`, or `g b` for one after the other. */
export function Keys({ keys }: { keys: string }): ReactNode {
  return (
    <Group component="span" gap={4} wrap="nowrap" flex="none">
      {keys.split(" ").map((key) => (
        <Kbd key={key}>{key}</Kbd>
      ))}
    </Group>
  );
}
