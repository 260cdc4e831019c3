import { Button } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode, Suspense } from "react";
import { type Problem, toProblem } from "../../shared/errors.ts";
import { Empty } from "../components/Empty.tsx";
import { Loading } from "../components/Loading.tsx";

interface State {
  problem: Problem | null;
}

/** Waits for a screen's code, and keeps a screen that breaks from taking the window with it. */
export class ScreenBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { problem: null };

  static getDerivedStateFromError(error: unknown): State {
    return { problem: toProblem(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (!problem) return <Suspense fallback={<Loading awaits="code" />}>{this.props.children}</Suspense>;
    return (
      <Empty
        icon={TriangleAlert}
        title="This screen could not be shown"
        action={
          <Button variant="default" onClick={() => location.reload()}>
            Reload
          </Button>
        }
      >
        Saved orders are not affected. {problem.message}
      </Empty>
    );
  }
}
