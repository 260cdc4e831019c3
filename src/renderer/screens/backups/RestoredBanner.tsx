import { Anchor, CloseButton } from "@mantine/core";
import { ArchiveRestore } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import type { Restored } from "../../../shared/contract/backups.ts";
import { Time } from "../../components/Time.tsx";
import { setWorkspace, useWorkspace } from "../../desk/workspace.ts";
import classes from "../../shell/Shell.module.css";

type Restore = Restored & { keptIn?: string };

/** Not a desk store: the warning must outlast the signing in that follows a restore. */
const useLastRestore = create<{ restore: Restore | null }>(() => ({ restore: null }));

export function showRestored(restore: Restore): void {
  setWorkspace(restore.state);
  useLastRestore.setState({ restore });
}

/** It stays until it is closed, since an order that is placed again is paid twice. */
export function RestoredBanner(): ReactNode {
  const { restore } = useLastRestore();
  const folder = useWorkspace(({ state }) => !state?.bundle && state?.folder);
  if (!restore || restore.state.folder !== folder) return null;
  const { madeAt, warnings, keptIn } = restore;
  return (
    <div className={classes.banner}>
      <ArchiveRestore size={15} />
      <span style={{ overflowWrap: "anywhere" }}>
        <b>The workspace is restored</b> as it was on <Time at={madeAt} />. Orders that were placed later are
        missing:{" "}
        <Anchor href="#/history/reconcile" underline="always" c="inherit" inherit>
          reconcile
        </Anchor>{" "}
        before you place any again. {warnings.join(" ")} {keptIn && `The damaged files are in ${keptIn}`}
      </span>
      <CloseButton
        size="sm"
        ml="auto"
        aria-label="Close the warning"
        onClick={() => useLastRestore.setState({ restore: null })}
      />
    </div>
  );
}
