import { DatabaseZap } from "lucide-react";
import type { ReactNode } from "react";
import { useWorkspace } from "../../desk/workspace.ts";
import classes from "../../shell/Shell.module.css";
import { RecoverButton } from "./RecoverButton.tsx";

export function DamageBanner(): ReactNode {
  const damage = useWorkspace(({ state }) => state?.damage);
  if (!damage) return null;
  return (
    <div className={classes.banner}>
      <DatabaseZap size={15} />
      <span>
        <b>The database is damaged.</b> Some records cannot be read, and no new backup can be made.{" "}
        {damage.backupMadeAt === null && damage.advice}
      </span>
      <RecoverButton size="compact-xs" />
    </div>
  );
}
