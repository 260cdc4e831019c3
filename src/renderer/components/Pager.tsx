import { ActionIcon, Text } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface PagerProps {
  /** One for each page before the one that is shown. */
  cursors: readonly string[];
  next: string | null;
  labels?: readonly [back: string, onward: string];
  onChange(cursors: string[]): void;
}

export function Pager({
  cursors,
  next,
  labels = ["Previous page", "Next page"],
  onChange,
}: PagerProps): ReactNode {
  return (
    <>
      <Text c="dimmed">Page {cursors.length + 1}</Text>
      <ActionIcon
        variant="default"
        aria-label={labels[0]}
        disabled={cursors.length === 0}
        onClick={() => onChange(cursors.slice(0, -1))}
      >
        <ChevronLeft size={15} />
      </ActionIcon>
      <ActionIcon
        variant="default"
        aria-label={labels[1]}
        disabled={next === null}
        onClick={() => next && onChange([...cursors, next])}
      >
        <ChevronRight size={15} />
      </ActionIcon>
    </>
  );
}
