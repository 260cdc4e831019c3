import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "../theme.ts";
import classes from "./tone.module.css";

interface TagProps {
  tone?: Tone;
  icon?: LucideIcon;
  title?: string;
  children: ReactNode;
}

/** A word or two on a tint. */
export function Tag({ tone = "neutral", icon: Icon, title, children }: TagProps): ReactNode {
  return (
    <span className={`${classes.tag} ${classes[tone]}`} title={title}>
      {Icon && <Icon size={12} strokeWidth={2.25} />}
      {children}
    </span>
  );
}
