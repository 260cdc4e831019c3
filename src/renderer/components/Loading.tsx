import { Loader } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./Loading.module.css";

export function Loading({ label = "Loading" }: { label?: string }): ReactNode {
  return (
    <div className={classes.loading} role="status">
      <Loader size={16} color="gray" />
      {label}…
    </div>
  );
}
