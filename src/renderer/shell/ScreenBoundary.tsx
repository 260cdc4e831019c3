import { Button } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { toProblem } from "../../shared/errors.ts";
import { Empty } from "../components/Empty.tsx";
import { Loading } from "../components/Loading.tsx";
import { Boundary, type Crash } from "./Boundary.tsx";

/** As Chromium, Firefox, Safari and the bundler put it. */
const CODE_NOT_LOADED = /dynamically imported module|Importing a module script|Unable to preload CSS/;

function Crashed({ error, retry }: Crash): ReactNode {
  const { message } = toProblem(error);
  // A page remembers a module that it failed to fetch, so only a new page can fetch it again.
  const needsReload = CODE_NOT_LOADED.test(message);
  return (
    <div role="alert">
      <Empty
        icon={TriangleAlert}
        title={needsReload ? "This screen could not be loaded" : "This screen could not be shown"}
        action={
          <Button variant="default" onClick={needsReload ? () => location.reload() : retry}>
            {needsReload ? "Reload the window" : "Try again"}
          </Button>
        }
      >
        Saved orders are not affected.{" "}
        {needsReload ? "Check that Bureau is running. A reload clears forms that are not saved." : message}
      </Empty>
    </div>
  );
}

/** Waits for the code of a screen or a tab, and stands in for one that breaks. */
export function ScreenBoundary({ children }: { children: ReactNode }): ReactNode {
  return (
    <Boundary fallback={(crash) => <Crashed {...crash} />}>
      <Suspense fallback={<Loading awaits="code" />}>{children}</Suspense>
    </Boundary>
  );
}
