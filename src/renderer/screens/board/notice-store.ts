import { useEffect } from "react";
import type { Problem } from "../../../shared/errors.ts";
import type { DeskNotice } from "../../../shared/notices.ts";
import { useCall } from "../../desk/use-call.ts";
import { createDeskStore } from "../../desk/workspace.ts";

interface OpenNotices {
  /** Those that need a person, oldest first. */
  notices: readonly DeskNotice[];
  problem: Problem | null;
  reload(): void;
}

export const useOpenNotices = createDeskStore<OpenNotices>(() => ({
  notices: [],
  problem: null,
  reload() {},
}));

/** Keeps them current on every screen, since the side bar counts them. */
export function useFollowNotices(): void {
  const { data, problem, reload } = useCall(
    "notices.list",
    { needsPerson: true },
    { refreshOn: ["notices.changed"] },
  );
  useEffect(() => {
    useOpenNotices.setState({ notices: data?.notices.toReversed() ?? [], problem, reload });
  }, [data, problem, reload]);
}
