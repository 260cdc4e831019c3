import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { JobState } from "../desk/use-job.ts";

/** How far the work has come, and the way to stop it. Draws nothing unless it is under way. */
export function JobBar({ job, label = "Starting" }: { job: JobState; label?: string }): ReactNode {
  if (!job.pending) return null;
  const { step = label, done = 0, total = null } = job.progress ?? {};
  const percent = total ? Math.min(100, Math.floor((done / total) * 100)) : null;
  const count = done > 0 ? done.toLocaleString("en") : "";
  return (
    <Group gap="sm" wrap="nowrap">
      <Stack gap={4} flex={1} miw={0}>
        <Group justify="space-between" wrap="nowrap">
          <Text role="status" truncate>
            {step}…
          </Text>
          <Text c="dimmed">{percent === null ? count : `${percent}%`}</Text>
        </Group>
        <Progress aria-label={step} size="sm" value={percent ?? 100} animated={percent === null} />
      </Stack>
      <Button size="xs" variant="default" onClick={job.cancel}>
        Stop
      </Button>
    </Group>
  );
}
