import { Modal, type ModalProps } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useEffect, useState } from "react";

/** A button that waits for its answer is disabled and drops the focus. Tab would then go on behind the dialog. */
function keepTabInside({ key }: KeyboardEvent): void {
  if (key !== "Tab" || document.activeElement !== document.body) return;
  [...document.querySelectorAll<HTMLElement>("[aria-modal=true]")].at(-1)?.focus();
}

/** Open for as long as it is drawn. Afterwards the focus goes back to what opened it. */
export function Dialog(props: Omit<ModalProps, "opened">): ReactNode {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus(), [opener]);
  useWindowEvent("keydown", keepTabInside, { capture: true });
  return <Modal opened {...props} />;
}
