import { Button, type ButtonProps, Kbd, Tooltip } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useKeys } from "../../desk/use-keys.ts";

interface ToolButtonProps extends ButtonProps {
  icon?: LucideIcon;
  shortcut: string;
  children: string;
  onPress(): void;
}

/** A toolbar's button, and the key that presses it. */
export function ToolButton({ icon: Icon, shortcut, onPress, ...button }: ToolButtonProps): ReactNode {
  useKeys(button.disabled ? {} : { [shortcut]: { does: button.children, run: onPress } });
  return (
    <Tooltip
      label={
        <>
          Press <Kbd size="xs">{shortcut}</Kbd>
        </>
      }
    >
      <Button
        size="xs"
        variant="default"
        aria-keyshortcuts={shortcut}
        leftSection={Icon && <Icon size={14} />}
        onClick={() => onPress()}
        {...button}
      />
    </Tooltip>
  );
}
