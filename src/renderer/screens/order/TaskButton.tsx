import { Button, Kbd, Tooltip } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { CallName } from "../../../shared/contract/index.ts";
import { May } from "../../components/May.tsx";
import { useKeys } from "../../desk/use-keys.ts";

interface TaskButtonProps {
  /** It is drawn only for a role that may make this call. */
  needs: CallName;
  label: string;
  shortcut?: string;
  icon?: LucideIcon;
  onPress(): void;
}

function Pressable({ label, shortcut, icon: Icon, onPress }: TaskButtonProps): ReactNode {
  useKeys(shortcut ? { [shortcut]: { does: label, run: onPress } } : {});
  return (
    <Tooltip
      label={
        <>
          Press <Kbd size="xs">{shortcut}</Kbd>
        </>
      }
      disabled={!shortcut}
    >
      <Button
        size="xs"
        variant="default"
        aria-keyshortcuts={shortcut}
        leftSection={Icon && <Icon size={14} />}
        onClick={() => onPress()}
      >
        {label}
      </Button>
    </Tooltip>
  );
}

/** Opens a form or a question. It never does the thing itself, so that a stray key costs nothing. */
export function TaskButton(props: TaskButtonProps): ReactNode {
  return (
    <May call={props.needs}>
      <Pressable {...props} />
    </May>
  );
}
