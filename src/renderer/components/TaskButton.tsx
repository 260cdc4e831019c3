import { Button, type ButtonProps, Kbd, Tooltip } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { CallName } from "../../shared/contract/index.ts";
import { useKeys } from "../desk/use-keys.ts";
import { useMayEach } from "../desk/use-may.ts";

interface TaskButtonProps extends ButtonProps {
  /** It is drawn only for a role that may make this call. */
  needs?: CallName;
  /** Undefined where another button on the screen has the key. */
  shortcut: string | undefined;
  /** For what acts at once: the key only brings the focus here, so that a slip of the finger does nothing. */
  awaitsEnter?: boolean;
  icon?: LucideIcon;
  onPress(): void;
  children: string;
}

/** A button with a key. The key presses the button itself, so it rests while that is disabled. */
export function TaskButton(props: TaskButtonProps): ReactNode {
  const { needs, shortcut, awaitsEnter, icon: Icon, onPress, ...button } = props;
  const isOffered = useMayEach()(needs);
  const element = useRef<HTMLButtonElement>(null);
  const then = awaitsEnter ? ", then Enter" : "";
  function run(): void {
    element.current?.focus();
    if (!awaitsEnter) element.current?.click();
  }
  useKeys(isOffered && shortcut ? { [shortcut]: { does: button.children + then, run } } : {});
  if (!isOffered) return null;
  const hint = (
    <>
      Press <Kbd size="xs">{shortcut}</Kbd>
      {then}
    </>
  );
  return (
    <Tooltip label={hint} disabled={!shortcut}>
      <Button
        ref={element}
        size="xs"
        variant="default"
        aria-keyshortcuts={shortcut}
        leftSection={Icon && <Icon size={14} />}
        // The second half of a double click may land on the next request's button.
        onClick={({ detail: clicks }) => (awaitsEnter && clicks > 1) || onPress()}
        {...button}
      />
    </Tooltip>
  );
}
