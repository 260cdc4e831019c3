import type { CallOutput } from "../../../shared/contract/index.ts";
import { type Loaded, useCall } from "../../desk/use-call.ts";

/** What a person may decide depends on who they are, so a change of seat reloads it too. */
export function useInbox(): Loaded<CallOutput<"approvals.list">> {
  return useCall("approvals.list", {}, { refreshOn: ["approvals.changed", "workspace.changed"] });
}

export function useApprovalCount(): number {
  return useInbox().data?.waiting.length ?? 0;
}
