import { Box, Divider, Group, Text, Title } from "@mantine/core";
import { type ReactNode, useId } from "react";

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, actions, children }: SectionProps): ReactNode {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId}>
      <Group justify="space-between" gap="4px var(--mantine-spacing-md)" mih={30}>
        <Box flex="1 1 200px" miw={0}>
          <Title order={2} size="h3" id={titleId}>
            {title}
          </Title>
          {description && <Text c="dimmed">{description}</Text>}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      <Divider color="var(--line)" mt={6} mb="sm" />
      {children}
    </section>
  );
}
