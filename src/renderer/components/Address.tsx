import type { ReactNode } from "react";
import { CopyButton } from "./CopyButton.tsx";
import classes from "./figures.module.css";

/** An address, a memo, a hash or an id: always whole. `label` names it for the copy button. */
export function Address({ value, label = "address" }: { value: string; label?: string }): ReactNode {
  return (
    <span className={classes.address}>
      <code>{value}</code>
      <CopyButton value={value} label={label} />
    </span>
  );
}
