import { flushSync } from "react-dom";
import { createDeskStore } from "../desk/workspace.ts";

type Overlay = "palette" | "shortcuts" | "password";

/** What the frame has open over the screen. */
export const useOverlay = createDeskStore<{ shown: Overlay | null }>(() => ({ shown: null }));

/** Draws it at once, so that the very next key is its own. */
export function show(shown: Overlay): void {
  flushSync(() => useOverlay.setState({ shown }));
}

export function hide(): void {
  useOverlay.setState({ shown: null });
}
