import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import type { Problem } from "../../shared/errors.ts";
import { Notice } from "./Notice.tsx";

interface ProblemNoticeProps {
  /** Draws nothing without one. */
  problem: Problem | null | undefined;
  title?: string;
  onRetry?: () => void;
}

export function ProblemNotice({ problem, title, onRetry }: ProblemNoticeProps): ReactNode {
  if (!problem) return null;
  if (problem.code === "awaiting_approval") {
    return (
      <div role="status">
        <Notice>{problem.message}</Notice>
      </div>
    );
  }
  const retry = onRetry && (
    <Button size="xs" variant="default" onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <Notice tone="danger" title={title} actions={retry}>
      {problem.message}
    </Notice>
  );
}
