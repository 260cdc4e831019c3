import { notifications } from "@mantine/notifications";

const PATIENCE_MS = 10_000;

function enabledControl(words: string): HTMLElement | undefined {
  const controls = document.querySelectorAll<HTMLElement>("main :is(a, button), [role=menuitem]");
  return [...controls].find((each) => each.textContent.trim() === words && !each.matches(":disabled"));
}

/** Presses each button as soon as the screen at `route` has drawn it. It stops if the person goes elsewhere. */
export async function pressInTurn(route: string, buttons: readonly string[]): Promise<void> {
  const deadlineMs = performance.now() + PATIENCE_MS;
  for (const words of buttons) {
    let control: HTMLElement | undefined;
    while (!control) {
      await new Promise(requestAnimationFrame);
      if (location.hash !== `#${route}`) return;
      if (performance.now() > deadlineMs) {
        notifications.show({ role: "status", message: `"${words}" is not on offer here now.` });
        return;
      }
      control = enabledControl(words);
    }
    control.focus();
    control.click();
  }
}
