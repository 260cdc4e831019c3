import { Group, Stack, Text, ThemeIcon } from "@mantine/core";
import { Inbox, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  /** Why there is nothing, or how to get something. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon = Inbox, title, children, action }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={4} py="min(56px, 8vh)" px="md" ta="center" data-empty>
      <ThemeIcon variant="light" color="gray" size={40} radius="md" mb={8}>
        <Icon size={20} strokeWidth={1.75} />
      </ThemeIcon>
      <Text size="md" fw={600}>
        {title}
      </Text>
      {children && (
        <Text c="dimmed" maw={420}>
          {children}
        </Text>
      )}
      {action && (
        <Group gap="xs" mt="sm">
          {action}
        </Group>
      )}
    </Stack>
  );
}
