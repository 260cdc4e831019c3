import { Notification } from "electron";
import type { HostedDesk } from "../hosted-desk.ts";
import type { ConsoleWindow } from "./window.ts";

const KEPT_NOTIFICATIONS = 100;

export function showNotices(desk: HostedDesk, window: ConsoleWindow): void {
  // A notification that is garbage-collected stays on screen, but its click is lost.
  const shown: Notification[] = [];
  desk.subscribe((event) => {
    if (event.type !== "notice" || !Notification.isSupported()) return;
    const notification = new Notification({ title: event.title, body: event.body });
    notification.on("click", () => window.show(event.route));
    notification.show();
    if (shown.push(notification) > KEPT_NOTIFICATIONS) shown.shift()?.close();
  });
}
