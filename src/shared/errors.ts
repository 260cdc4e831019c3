import { z } from "zod";

/** Scripts match on these codes: add freely, rename none. */
export const errorCodeSchema = z.enum([
  "usage",
  "invalid_input",
  "invalid_amount",
  "invalid_asset",
  "invalid_address",
  "memo_required",
  "not_found",
  "already_exists",
  "not_allowed",
  "too_large",
  "cancelled",
  "link_lost",

  "no_workspace",
  "workspace_exists",
  "workspace_busy",
  "workspace_too_new",
  "workspace_damaged",
  "read_only",
  "passphrase_required",
  "wrong_passphrase",
  "keychain_unavailable",
  "key_missing",
  "storage_failed",
  "file_damaged",

  "sign_in_required",
  "sign_in_failed",
  "sign_in_delayed",
  "forbidden",

  "unfamiliar_host",
  "check_failed",
  "not_screened",
  "sanctions_hit",
  "no_quote",
  "quote_expired",
  "quote_used",
  "outcome_unknown",
  "plan_changed",
  "awaiting_approval",

  "below_minimum",
  "above_maximum",
  "pair_not_supported",
  "rate_not_offered",
  "provider_refused",
  "provider_unavailable",
  "provider_timeout",
  "unauthorized",
  "rate_limited",
  "bad_reply",

  "internal",
]);
export type ErrorCode = z.infer<typeof errorCodeSchema>;

/** An error as plain data, since IPC drops an Error's fields. `field` names the input that caused it. */
export const problemSchema = z.object({
  code: errorCodeSchema,
  message: z.string(),
  field: z.string().optional(),
});
export type Problem = z.infer<typeof problemSchema>;

/** A failure that a person at the desk can act on. Its message says what happened and what to do. */
export class BureauError extends Error {
  readonly code: ErrorCode;
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, options: { field?: string; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.field = options.field;
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof BureauError) {
    return { code: error.code, message: error.message, ...(error.field && { field: error.field }) };
  }
  const cause = error instanceof Error ? error.message : String(error);
  return { code: "internal", message: `Bureau met an unexpected error: ${cause}` };
}
