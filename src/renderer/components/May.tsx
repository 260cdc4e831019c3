import type { ReactNode } from "react";
import type { CallName } from "../../shared/contract/index.ts";
import { useMay, useMayEach } from "../desk/use-may.ts";
import classes from "./May.module.css";

/** Drawn only for a role that may make the call. */
export function May({ call, children }: { call: CallName; children: ReactNode }): ReactNode {
  return useMay(call) ? children : null;
}

/** For a role that may not make the call, the fields and buttons inside are shown but disabled. */
export function ReadOnlyUnless({
  call,
  children,
}: {
  call: CallName | undefined;
  children: ReactNode;
}): ReactNode {
  if (useMayEach()(call)) return children;
  return (
    <fieldset disabled className={classes.readOnly}>
      {children}
    </fieldset>
  );
}
