import type { z } from "zod";

/**
 * What a call needs: of the workspace, and of the caller once there are staff accounts. `ROLE_ACCESS` in
 * ../staff.ts says which role has which.
 */
const WORKSPACE_NEEDED = {
  /** Answers while nobody is signed in, so it shows and changes nothing of the desk's business. */
  public: "none",
  /** Tools that work with or without a workspace. */
  open: "none",
  /** Closes the open workspace, which stops its poller. */
  leave: "none",
  read: "readable",
  /** Identity documents. */
  inspect: "readable",
  /** Reads what only an administrator may, such as a whole copy with the providers' keys. */
  oversee: "readable",
  /** The caller's own account. */
  self: "owned",
  /** What operators and compliance both do, and which moves no money. */
  work: "owned",
  operate: "owned",
  comply: "owned",
  administer: "owned",
} as const;
export type Access = keyof typeof WORKSPACE_NEEDED;

/** Only the process that owns a workspace may change it. */
export function workspaceNeededFor(access: Access): "none" | "readable" | "owned" {
  return WORKSPACE_NEEDED[access];
}

export interface CallDeclaration<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  access: Access;
  input: Input;
  output: Output;
}

export function call<Input extends z.ZodType, Output extends z.ZodType>(
  access: Access,
  input: Input,
  output: Output,
): CallDeclaration<Input, Output> {
  return { access, input, output };
}
