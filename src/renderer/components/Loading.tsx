import { Loader } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./Loading.module.css";

interface LoadingProps {
  label?: string;
  /** An answer from the desk, or a screen's own code. */
  awaits?: "answer" | "code";
}

export function Loading({ label = "Loading", awaits = "answer" }: LoadingProps): ReactNode {
  return (
    <div className={classes.loading} role="status" data-awaits={awaits}>
      <Loader size={16} color="gray" />
      {label}…
    </div>
  );
}
