import { Anchor } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { Bell } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { useDeskEvent } from "../desk/events.ts";
import { useWorkspace } from "../desk/workspace.ts";
import { SideBarButton } from "./SideBarButton.tsx";

/** Electron's host raises desktop notifications itself. */
function useNotifiesFromPage(): boolean {
  return useWorkspace(({ state }) => state?.host === "browser") && "Notification" in window;
}

export function useDesktopNotices(): void {
  const [, navigate] = useLocation();
  const notifiesFromPage = useNotifiesFromPage();
  useDeskEvent("notice", ({ title, body, route }) => {
    if (notifiesFromPage && Notification.permission === "granted" && !document.hasFocus()) {
      new Notification(title, { body, tag: route }).addEventListener("click", () => {
        window.focus();
        navigate(route);
      });
    }
  });
}

export function useNotices(): void {
  const [location] = useLocation();
  useDesktopNotices();
  useDeskEvent("notice", ({ title, body, route }) => {
    if (route === location) return;
    // After a night's sleep there may be hundreds, and the board lists them all.
    notifications.cleanQueue();
    const id = notifications.show({
      title,
      role: "status",
      withBorder: true,
      closeButtonProps: { "aria-label": "Close" },
      message: (
        <>
          {body}{" "}
          <Anchor href={`#${route}`} underline="always" onClick={() => notifications.hide(id)}>
            Open
          </Anchor>
        </>
      ),
    });
  });
}

/** A browser asks for its permission only after a click. */
export function NotificationsButton(): ReactNode {
  const [answered, setAnswered] = useState(false);
  if (!useNotifiesFromPage() || answered || Notification.permission !== "default") return null;
  const ask = async () => setAnswered((await Notification.requestPermission()) !== "default");
  return <SideBarButton icon={Bell} title="Allow notifications" onClick={ask} />;
}
