/** A person's request may use the whole budget. A poll must leave the reserve. */
export type Priority = "person" | "poll";

export interface BudgetRule {
  /** Connections with the same key share one budget. It is hashed before it is stored. */
  key: string;
  limit: number;
  reserve: number;
  windowMs: number;
  placeWeight: number;
}

export interface WireRequest {
  /** For the request log: "create", "rates". */
  operation: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  url: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  priority: Priority;
  /** Set on a create, a refund or a cancel: closing the line waits for its reply instead of aborting it. */
  acts?: boolean;
  /** Set where orders do not depend on it: how it fares is logged, and neither starts nor ends an outage. */
  aside?: boolean;
  /** Set on a request for a token. Its failure counts towards an outage, but its answer does not end one. */
  signsIn?: boolean;
  /** Defaults to 1. */
  weight?: number;
  timeoutMs?: number;
  maxReplyBytes?: number;
  /** Values to remove from logs and kept replies, beside the connection's own secrets. */
  secrets?: readonly string[];
}

export interface WireReply {
  status: number;
  headers: Headers;
  bytes: Uint8Array;
  /** The body as UTF-8. */
  text: string;
  /** The body with secrets removed, cut to a length that may be kept and shown. */
  redacted: string;
}

/** A connection's only way out: budgeted, bounded in time and size, logged, and never redirected. */
export interface Wire {
  /**
   * Sends once. A time-out, a dropped connection, a redirect, a 429 or a 5xx is a `ProviderError`; any other
   * reply goes to `interpret`, whose failure is logged with the request.
   */
  send<Value>(request: WireRequest, interpret: (reply: WireReply) => Value): Promise<Value>;
  /** The provider's clock minus this computer's, by its last `Date` header. */
  clockOffsetMs(): number | null;
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}
