import { Button } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { toProblem } from "../../shared/errors.ts";
import { Empty } from "../components/Empty.tsx";
import { Loading } from "../components/Loading.tsx";
import { Boundary, type Crash } from "./Boundary.tsx";

/** As Chromium, Firefox and Safari put it. */
const CODE_NOT_LOADED = /dynamically imported module|Importing a module script/;
/** The bundler asks for a style sheet only once in the life of a page. */
const STYLES_NOT_LOADED = /Unable to preload CSS/;

function Crashed({ error, retry }: Crash): ReactNode {
  const { message } = toProblem(error);
  const needsReload = STYLES_NOT_LOADED.test(message);
  const isMissing = needsReload || CODE_NOT_LOADED.test(message);
  const actions = (
    <>
      {!needsReload && (
        <Button variant="default" onClick={retry}>
          Try again
        </Button>
      )}
      {isMissing && (
        <Button variant="default" onClick={() => location.reload()}>
          Reload the window
        </Button>
      )}
    </>
  );
  return (
    <div role="alert">
      <Empty
        icon={TriangleAlert}
        title={`This screen could not be ${isMissing ? "loaded" : "shown"}`}
        action={actions}
      >
        Saved orders are not affected.{" "}
        {isMissing ? "Check that Bureau is running. A reload clears forms that are not saved." : message}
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
