import { Container, MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { Activity, type ReactNode, useEffect } from "react";
import { Router } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { Loading } from "../components/Loading.tsx";
import { ProblemNotice } from "../components/ProblemNotice.tsx";
import { loadWorkspace, useWorkspace } from "../desk/workspace.ts";
import { cssVariables, theme } from "../theme.ts";
import { onDemand } from "./on-demand.tsx";
import { ScreenBoundary } from "./ScreenBoundary.tsx";
import { Shell } from "./Shell.tsx";

const SignIn = onDemand(() => import("../screens/staff/SignIn.tsx"));
const Welcome = onDemand(() => import("../screens/welcome/Welcome.tsx"));
const BundleShell = onDemand(() => import("../screens/bundle/BundleShell.tsx"));

function Workspace(): ReactNode {
  const { state, problem, generation } = useWorkspace();
  useEffect(() => void loadWorkspace(), []);
  if (state?.bundle) {
    return (
      <ScreenBoundary key={generation}>
        <BundleShell bundle={state.bundle} />
      </ScreenBoundary>
    );
  }
  if (state?.phase === "open") {
    const isShut = state.seat.phase === "vacant" || state.seat.phase === "locked";
    return (
      <>
        {/* Hidden screens make no calls, and keep what was typed into them. */}
        <Activity mode={isShut ? "hidden" : "visible"}>
          <Shell key={generation} />
        </Activity>
        {isShut && (
          <ScreenBoundary>
            <SignIn state={state} />
          </ScreenBoundary>
        )}
      </>
    );
  }
  if (state) {
    return (
      <ScreenBoundary>
        <Welcome />
      </ScreenBoundary>
    );
  }
  if (!problem) return <Loading label="Opening Bureau" />;
  return (
    <Container component="main" size="sm" py={80}>
      <ProblemNotice title="Bureau did not answer" problem={problem} onRetry={loadWorkspace} />
    </Container>
  );
}

export function App({ styleNonce }: { styleNonce: string }): ReactNode {
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => styleNonce}
    >
      <Notifications limit={3} autoClose={6_000} containerWidth={360} />
      <Router hook={useHashLocation}>
        <ScreenBoundary>
          <Workspace />
        </ScreenBoundary>
      </Router>
    </MantineProvider>
  );
}
