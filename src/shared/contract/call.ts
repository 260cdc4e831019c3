import type { z } from "zod";

/**
 * What a call needs. `open` needs no workspace and `read` only reads one; the others change it, and so need
 * the process that owns it.
 */
export type Access = "open" | "read" | "operate" | "comply" | "administer";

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
