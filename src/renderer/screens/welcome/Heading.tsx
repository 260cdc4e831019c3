import { Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

export function Heading({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div>
      <Title order={1} mb={4}>
        {title}
      </Title>
      {children && <Text c="dimmed">{children}</Text>}
    </div>
  );
}
