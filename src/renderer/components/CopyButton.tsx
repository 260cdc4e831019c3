import { ActionIcon, Tooltip } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { Check, Copy, X } from "lucide-react";
import type { ReactNode } from "react";

/** `label` names what is copied: "deposit address". */
export function CopyButton({ value, label }: { value: string; label: string }): ReactNode {
  const { copy, copied, error } = useClipboard({ timeout: 1_500 });
  // A failure must show: whatever was copied before would be pasted into a wallet instead.
  const [Icon, color, hint] = copied
    ? [Check, "green", "Copied"]
    : error
      ? [X, "red", "Not copied. Select the text and copy it by hand."]
      : [Copy, "gray", `Copy ${label}`];
  return (
    <Tooltip label={hint} opened={copied || error ? true : undefined}>
      <ActionIcon
        variant="subtle"
        color={color}
        size={24}
        my={-2}
        aria-label={`Copy ${label}`}
        onClick={() => copy(value)}
      >
        <Icon size={14} />
      </ActionIcon>
    </Tooltip>
  );
}
