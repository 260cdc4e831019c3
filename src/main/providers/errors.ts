import { BureauError, type ErrorCode } from "../../shared/errors.ts";

export interface ProviderErrorDetails {
  /** False only where it is certain that the provider did nothing: never sent, or plainly refused. */
  mayHaveActed: boolean;
  /** What arrived, with secrets removed. */
  reply?: string | null;
  retryAfterMs?: number | null;
  /** What could be picked out of an unreadable create reply, to help a person attach the order. */
  salvaged?: { providerOrderId: string | null; token: string | null };
}

/** A call to a provider failed. The message names the cause; the caller adds what that means for the money. */
export class ProviderError extends BureauError {
  readonly details: ProviderErrorDetails;

  constructor(code: ErrorCode, message: string, details: ProviderErrorDetails) {
    super(code, message);
    this.details = details;
  }
}

/** For a reply that lacks what is needed. `what` completes "… answered with". */
export function unusableReply(name: string, what: string, details: ProviderErrorDetails): ProviderError {
  return new ProviderError("bad_reply", `${name} answered with ${what}.`, details);
}

/** For the failure of a call that changes nothing, however it ended. */
export function withoutDoubt(error: unknown): unknown {
  return error instanceof ProviderError && error.details.mayHaveActed
    ? new ProviderError(error.code, error.message, { ...error.details, mayHaveActed: false })
    : error;
}
