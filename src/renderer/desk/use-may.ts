import { use } from "react";
import type { CallName, CONTRACT } from "../../shared/contract/index.ts";
import { roleMay } from "../../shared/staff.ts";
import { useWorkspace } from "./workspace.ts";

// The contract brings the schemas of every call. Only a role needs it, so it loads while a person signs in.
let contract: typeof CONTRACT | undefined;
let loading: Promise<typeof CONTRACT> | undefined;

function loadContract(): Promise<typeof CONTRACT> {
  loading ??= import("../../shared/contract/index.ts").then((loaded) => {
    contract = loaded.CONTRACT;
    return contract;
  });
  return loading;
}

useWorkspace.subscribe(({ state }) => {
  if (state && state.seat.phase !== "free") void loadContract();
});

/** `useMay` for the entries of a table. One that names no call is for everyone. */
export function useMayEach(): (name: CallName | undefined) => boolean {
  const role = useWorkspace(({ person }) => person?.role);
  if (!role) return () => true;
  const calls = contract ?? use(loadContract());
  return (name) => !name || roleMay(role, calls[name].access);
}

/** Whether to offer what makes this call. It only spares a refusal: the core decides. */
export function useMay(name: CallName): boolean {
  return useMayEach()(name);
}
