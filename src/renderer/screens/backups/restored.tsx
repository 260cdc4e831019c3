import { Anchor } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import type { Restored } from "../../../shared/contract/backups.ts";
import { Time } from "../../components/Time.tsx";
import { setWorkspace } from "../../desk/workspace.ts";

/** It stays until it is closed, since an order that is placed again is paid twice. */
export function showRestored({ state, madeAt, warnings }: Restored, keptIn?: string): void {
  setWorkspace(state);
  notifications.show({
    title: "The workspace is restored",
    autoClose: false,
    message: (
      <>
        It is as it was on <Time at={madeAt} />. Orders that were placed later are missing:{" "}
        <Anchor href="#/history/reconcile" underline="always" inherit>
          reconcile
        </Anchor>{" "}
        before you place any again. {warnings.join(" ")}{" "}
        {keptIn && <span style={{ overflowWrap: "anywhere" }}>The damaged files are in {keptIn}</span>}
      </>
    ),
  });
}
