import { ActionIcon, Tooltip } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface RowButtonProps {
  label: string;
  icon: LucideIcon;
  onClick(): void;
}

export function RowButton({ label, icon: Icon, ...button }: RowButtonProps): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="subtle" color="gray" aria-label={label} {...button}>
        <Icon size={14} />
      </ActionIcon>
    </Tooltip>
  );
}
