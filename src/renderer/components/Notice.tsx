import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "../theme.ts";
import classes from "./tone.module.css";

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** Something to read before going on. */
export function Notice({ tone = "info", title, actions, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`${classes.notice} ${classes[tone]}`} role={tone === "danger" ? "alert" : undefined}>
      <Icon size={16} />
      <div className={classes.noticeText}>
        {title && <div className={classes.noticeTitle}>{title}</div>}
        {children}
      </div>
      {actions && <div className={classes.noticeActions}>{actions}</div>}
    </div>
  );
}
