import type { ErrorCode } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { describeDuration, SECOND_MS } from "../../shared/time.ts";
import { failureCode } from "../store/failures.ts";
import { ProviderError } from "./errors.ts";
import type { BoundedRequest, Exchange, Interruption } from "./transport.ts";
import { isLoopback } from "./wire.ts";

const NETWORK_CAUSES: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(ENOTFOUND|EAI_)/, "its host name could not be looked up. Check the address and the network"],
  [/^ECONNREFUSED/, "the connection was refused"],
  [/^(ENETUNREACH|EHOSTUNREACH|ENETDOWN)/, "there is no route to it. This computer may be offline"],
  [/TIMEDOUT|TIMEOUT/, "the connection timed out"],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, "its certificate is out of date, or this computer's clock is wrong"],
  [/CERT|UNABLE_TO_VERIFY/, "its certificate is not trusted"],
  [/^(ERR_SSL|ERR_TLS|EPROTO)/, "a secure connection could not be set up"],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH)/, "the connection was dropped"],
];

function networkCause(error: unknown): string {
  const [, cause] = NETWORK_CAUSES.find(([pattern]) => pattern.test(failureCode(error))) ?? [];
  return cause ?? (error instanceof Error ? error.message : String(error));
}

export function describeWait(waitMs: number): string {
  return describeDuration(Math.ceil(waitMs / SECOND_MS) * SECOND_MS);
}

export function refuseUnsafeUrl(name: string, address: string): void {
  const url = URL.parse(address);
  if (url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url))) return;
  throw new ProviderError(
    "invalid_input",
    `The address of ${name} must start with https://. Plain http is allowed only to this computer.`,
    { mayHaveActed: false },
  );
}

/** What `Retry-After` asks for, in seconds or as a date on the provider's own clock, or else `X-RateLimit-Reset`. */
export function askedPauseMs(headers: Headers, providerNowMs: number): number | null {
  // A longer figure there is a Unix time, as some servers write it.
  const resetSeconds = headers.get("x-ratelimit-reset")?.match(/^\d{1,5}$/)?.[0] ?? "";
  const value = headers.get("retry-after")?.trim() ?? resetSeconds;
  const pauseMs = /^-?\d+(\.\d+)?$/.test(value)
    ? Number(value) * SECOND_MS
    : Date.parse(value) - providerNowMs;
  return Number.isNaN(pauseMs) ? null : pauseMs;
}

export function boundedPauseMs(pauseMs: number): number {
  return Math.min(LIMITS.retryAfterMs, Math.max(SECOND_MS, pauseMs));
}

function explainInterruption(
  name: string,
  request: BoundedRequest,
  { sent, status }: Exchange,
  interruption: Interruption,
): [ErrorCode, string] {
  switch (interruption.kind) {
    case "timeout": {
      const failed = !sent ? "could not be reached" : status ? "did not finish its reply" : "did not answer";
      return ["provider_timeout", `${name} ${failed} within ${describeWait(request.timeoutMs)}.`];
    }
    case "closed":
      return ["cancelled", `The connection to ${name} was closed before it answered.`];
    case "oversize": {
      const kilobytes = Math.ceil(request.maxReplyBytes / 1024).toLocaleString("en");
      return ["bad_reply", `${name} sent a reply of more than ${kilobytes} KB, which Bureau does not read.`];
    }
    case "undecodable":
      return ["bad_reply", `${name} sent a compressed reply that is damaged.`];
    case "network": {
      const failed = sent ? "gave no complete reply" : "could not be reached";
      return ["provider_unavailable", `${name} ${failed}: ${networkCause(interruption.error)}.`];
    }
  }
}

function explain(name: string, request: BoundedRequest, exchange: Exchange): [ErrorCode, string] | null {
  const status = exchange.status ?? 0;
  if (status >= 500) return ["provider_unavailable", `${name} failed with a server error (HTTP ${status}).`];
  if (status >= 300 && status < 400) {
    const host = URL.parse(exchange.headers.get("location") ?? "", request.url)?.host ?? "another address";
    return [
      "bad_reply",
      `${name} answered with a redirect to ${host} (HTTP ${status}), which Bureau never follows.`,
    ];
  }
  return exchange.interruption && explainInterruption(name, request, exchange, exchange.interruption);
}

/** Null for a whole reply that is the client's to interpret. */
export function failureOf(
  name: string,
  request: BoundedRequest,
  exchange: Exchange,
  pauseMs: number,
): ProviderError | null {
  if (exchange.status === 429) {
    const message = `${name} has had too many requests. Try again in ${describeWait(pauseMs)}.`;
    return new ProviderError("rate_limited", message, { mayHaveActed: false, retryAfterMs: pauseMs });
  }
  const explained = explain(name, request, exchange);
  return explained && new ProviderError(...explained, { mayHaveActed: exchange.sent });
}
