import { type ElementProps, UnstyledButton } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import classes from "./Shell.module.css";

interface SideBarButtonProps extends ElementProps<"button"> {
  icon: LucideIcon;
  /** Also its tooltip, which is all that a folded side bar shows of it. */
  title: string;
}

export function SideBarButton({ icon: Icon, children, ...button }: SideBarButtonProps): ReactNode {
  return (
    <UnstyledButton {...button} className={classes.entry}>
      <Icon size={15} />
      <span className={classes.entryTitle}>{children ?? button.title}</span>
    </UnstyledButton>
  );
}
