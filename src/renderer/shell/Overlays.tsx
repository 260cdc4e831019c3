import { useWindowEvent } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { toProblem } from "../../shared/errors.ts";
import { useDeskEvent } from "../desk/events.ts";
import { turnPage } from "../desk/paging.ts";
import { useKeys } from "../desk/use-keys.ts";
import { Boundary, type Crash } from "./Boundary.tsx";
import { hide, show, useOverlay } from "./overlay.ts";
import { Palette } from "./palette/Palette.tsx";
import { Shortcuts } from "./Shortcuts.tsx";

const ChangePassword = lazy(async () => ({
  default: (await import("../screens/staff/ChangePassword.tsx")).ChangePassword,
}));

function Crashed({ error }: Crash): ReactNode {
  useEffect(() => {
    notifications.show({ title: "That could not be shown", message: toProblem(error).message });
    hide();
  }, [error]);
  return null;
}

export function Overlays(): ReactNode {
  const { shown } = useOverlay();
  useDeskEvent("menu", ({ command }) => show(command));
  useKeys({ "?": { does: "This list", run: () => show("shortcuts") } }, "anywhere");
  useKeys({ PageDown: () => turnPage(1), PageUp: () => turnPage(-1) }, "anywhere");
  useWindowEvent("keydown", (event) => {
    // By its place too, for keyboards without Latin letters.
    const isK = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "k" : event.code === "KeyK";
    if (!isK || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    show("palette");
  });
  // The console may lock while one is open.
  useEffect(() => hide, []);
  return (
    <Boundary key={shown} fallback={(crash) => <Crashed {...crash} />}>
      {shown === "palette" && <Palette />}
      {shown === "shortcuts" && <Shortcuts onClose={hide} />}
      <Suspense>{shown === "password" && <ChangePassword onClose={hide} />}</Suspense>
    </Boundary>
  );
}
