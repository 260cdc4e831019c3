import { Button, type ButtonProps, Kbd, Tooltip } from "@mantine/core";
import { type MouseEvent, type ReactNode, useRef } from "react";
import { useKeys } from "../../../desk/use-keys.ts";

interface KeyButtonProps extends ButtonProps {
  /** Undefined where another button on the screen has the key. */
  shortcut: string | undefined;
  /** The key only brings the focus here, so that a slip of the finger does nothing. */
  awaitsEnter?: boolean;
  onClick(event: MouseEvent): void;
  children: string;
}

/** The key presses the button itself, so it rests while that is disabled. */
export function KeyButton({ shortcut, awaitsEnter, ...button }: KeyButtonProps): ReactNode {
  const element = useRef<HTMLButtonElement>(null);
  const then = awaitsEnter ? ", then Enter" : "";
  function run(): void {
    element.current?.focus();
    if (!awaitsEnter) element.current?.click();
  }
  useKeys(shortcut ? { [shortcut]: { does: button.children + then, run } } : {});
  const hint = (
    <>
      Press <Kbd size="xs">{shortcut}</Kbd>
      {then}
    </>
  );
  return (
    <Tooltip label={hint} disabled={!shortcut}>
      <Button ref={element} size="xs" aria-keyshortcuts={shortcut} {...button} />
    </Tooltip>
  );
}
