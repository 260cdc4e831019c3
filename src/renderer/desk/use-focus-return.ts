import { useEffect, useState } from "react";

/** For a dialog that is open for as long as it is drawn: gives the focus back to what opened it. */
export function useFocusReturn(): void {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus(), [opener]);
}
