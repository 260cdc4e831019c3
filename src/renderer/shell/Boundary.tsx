import { Component, type ReactNode } from "react";
import { useLocation } from "wouter";

export interface Crash {
  error: unknown;
  /** Draws the children anew. */
  retry(): void;
}

interface BoundaryProps {
  fallback(crash: Crash): ReactNode;
  children: ReactNode;
}

interface State {
  thrown: { error: unknown } | null;
  route: string;
}

class Catcher extends Component<BoundaryProps & { route: string }, State> {
  override state: State = { thrown: null, route: this.props.route };

  static getDerivedStateFromError(error: unknown): Partial<State> {
    return { thrown: { error } };
  }

  // A key would do this too, but would also cost a screen that works its state at every change of tab.
  static getDerivedStateFromProps({ route }: { route: string }, state: State): State | null {
    return route === state.route ? null : { thrown: null, route };
  }

  override render(): ReactNode {
    const { thrown } = this.state;
    if (!thrown) return this.props.children;
    return this.props.fallback({ ...thrown, retry: () => this.setState({ thrown: null }) });
  }
}

/** Keeps a part that breaks from taking the window with it. Any navigation gives it another chance. */
export function Boundary(props: BoundaryProps): ReactNode {
  const [route] = useLocation();
  return <Catcher route={route} {...props} />;
}
