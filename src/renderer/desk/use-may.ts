import { type CallName, CONTRACT } from "../../shared/contract/index.ts";
import { roleMay } from "../../shared/staff.ts";
import { useWorkspace } from "./workspace.ts";

/** `useMay` for the entries of a table. One that names no call is for everyone. */
export function useMayEach(): (name: CallName | undefined) => boolean {
  const role = useWorkspace(({ person }) => person?.role);
  return (name) => !role || !name || roleMay(role, CONTRACT[name].access);
}

/** Whether to offer what makes this call. It only spares a refusal: the core decides. */
export function useMay(name: CallName): boolean {
  return useMayEach()(name);
}
