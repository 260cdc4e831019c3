import type { RequestRecord } from "../../shared/connections.ts";
import { type Problem, toProblem } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type Clock, SECOND_MS, toInstant } from "../../shared/time.ts";
import { log } from "../diagnostics/log.ts";
import { type Database, inTransaction } from "../store/database.ts";
import { failureCode } from "../store/failures.ts";
import type { ResolveProxy } from "./agents.ts";
import type { Spend } from "./budget.ts";
import { openBudget, uptimeBeside } from "./budget-store.ts";
import { ProviderError } from "./errors.ts";
import { logRequest, readLineState, saveLineState } from "./health.ts";
import { afterFailure, backoffLeftMs, concernsConnection, isOutage, retriedNow } from "./outage.ts";
import { redact, redactedExcerpt } from "./redact.ts";
import { type BoundedRequest, type Exchange, type Fetch, openTransport } from "./transport.ts";
import type { BudgetRule, Priority, Wire, WireReply, WireRequest } from "./wire.ts";
import { askedPauseMs, boundedPauseMs, describeWait, failureOf, refuseUnsafeUrl } from "./wire-failures.ts";

export interface LineOptions {
  db: Database;
  name: string;
  /** Stands for the connection in the log files, since its name may be a person's. */
  provider: string;
  rule: BudgetRule;
  secrets: () => readonly string[];
  clock: Clock;
  /** Time that setting the clock does not move. A simulated clock is its own by default. */
  uptimeMs?: () => number;
  random: () => number;
  /** Replaces the socket in runs on a simulated clock. */
  fetch?: Fetch;
  resolveProxy?: ResolveProxy;
  /** An outage began, ended, or has a new time for its next try. */
  onOutageChanged: () => void;
}

/** One connection's wire, with what it has spent and how it has fared. */
export interface Line {
  wire: Wire;
  budgetWaitMs(weight: number, priority: Priority): number;
  /** Budget and back-off together. */
  pollWaitMs(): number;
  /** Failures of the whole connection since it last answered usefully. */
  failuresInARow(): number;
  /** Ends the current pause of an outage. A pause that the provider asked for stays. */
  retryNow(): void;
  /** Aborts reads, waits for the reply to any sent request that `acts`, and frees the sockets. */
  close(): Promise<void>;
}

/** A `Date` header has whole seconds and is a little old on arrival, so less than this is no difference. */
const CLOCK_NOISE_MS = 2 * SECOND_MS;

function clockOffsetOf(headers: Headers, nowMs: number): number | null {
  const offsetMs = Date.parse(headers.get("date") ?? "") - nowMs;
  // A reply from a cache carries the time at which it was made.
  if (Number.isNaN(offsetMs) || Number(headers.get("age")) > 0) return null;
  return Math.abs(offsetMs) < CLOCK_NOISE_MS ? 0 : offsetMs;
}

function replyOf({ status, headers, bytes }: Exchange, secrets: readonly string[]): WireReply {
  const text = new TextDecoder().decode(bytes);
  const redacted = redactedExcerpt(text, secrets, LIMITS.keptReplyCharacters);
  return { status: status ?? 0, headers, bytes, text, redacted };
}

function describeRequest({ method, url, body }: WireRequest, secrets: readonly string[]): string {
  const { origin, pathname, search } = new URL(url);
  const content = body instanceof Uint8Array ? `(${body.length} bytes)` : (body ?? "");
  const text = `${method} ${origin}${pathname}${search}\n${content}`.trimEnd();
  return redactedExcerpt(text, secrets, LIMITS.loggedCharacters);
}

/** Whatever went wrong after sending, as an error that carries the reply and no secret. */
function presentable(
  name: string,
  error: unknown,
  reply: WireReply,
  secrets: readonly string[],
): ProviderError {
  const failure =
    error instanceof ProviderError
      ? error
      : new ProviderError(
          "bad_reply",
          `The reply of ${name} could not be read. ${toProblem(error).message}`,
          {
            mayHaveActed: true,
          },
        );
  return new ProviderError(failure.code, redactedExcerpt(failure.message, secrets, LIMITS.loggedCharacters), {
    ...failure.details,
    reply: redact(failure.details.reply ?? "", secrets) || reply.redacted || null,
  });
}

function logExchange(
  provider: string,
  { method }: WireRequest,
  { sent, status, interruption }: Exchange,
  { operation: endpoint, durationMs, problem }: RequestRecord,
): void {
  const networkCode = interruption?.kind === "network" ? failureCode(interruption.error) : undefined;
  log({
    event: "request",
    provider,
    method,
    endpoint,
    sent,
    status,
    durationMs,
    code: problem?.code,
    networkCode,
  });
}

function withoutFailing(work: () => void): void {
  try {
    work();
  } catch {
    // A full disk must not hide a reply. The state is right in memory, and the stored spend errs on the safe side.
  }
}

export function openLine(options: LineOptions): Line {
  const { db, name, rule, clock, random, uptimeMs = uptimeBeside(clock) } = options;
  const { budget, save: saveBudget } = openBudget(db, rule.key, clock, uptimeMs);
  const transport = openTransport(options.fetch, clock.setAlarm, options.resolveProxy);
  const state = readLineState(db, name);
  const inFlight = new Set<Promise<unknown>>();
  let closed = false;

  function admit({ weight = 1, priority, timeoutMs }: BoundedRequest): Spend {
    const notSent = { mayHaveActed: false };
    if (closed) throw new ProviderError("cancelled", `The connection to ${name} is closed.`, notSent);
    const waitMs = budget.waitMs(rule, weight, priority);
    if (waitMs === Number.POSITIVE_INFINITY) {
      throw new ProviderError(
        "rate_limited",
        `The request budget of ${name} is too small for this request.`,
        notSent,
      );
    }
    if (waitMs > 0) {
      const cause =
        budget.blockedForMs() > 0 ? `${name} asked for a pause` : `The request budget of ${name} is used up`;
      const message = `${cause}. Try again in ${describeWait(waitMs)}.`;
      throw new ProviderError("rate_limited", message, { ...notSent, retryAfterMs: Math.ceil(waitMs) });
    }
    const spend = budget.spend(weight, timeoutMs + rule.windowMs);
    try {
      inTransaction(db, saveBudget);
    } catch (error) {
      budget.refund(spend);
      const { code, message } = toProblem(error);
      throw new ProviderError(code, `${name} was not asked. ${message}`, notSent);
    }
    return spend;
  }

  function noteOutcome(problem: Problem | null, failuresAtStart: number): void {
    if (problem?.code === "rate_limited" || problem?.code === "cancelled") return;
    if (!problem) state.lastSuccessAtMs = clock.nowMs();
    if (!problem || !concernsConnection(problem.code)) state.failures = null;
    else if (failuresInARow() <= failuresAtStart) {
      state.failures = afterFailure(state.failures, problem, clock.nowMs(), random);
    }
  }

  function keep(record: RequestRecord, failuresAtStart: number, aside = false): void {
    const before = state.failures;
    if (!aside) noteOutcome(record.problem, failuresAtStart);
    withoutFailing(() =>
      inTransaction(db, () => {
        saveBudget();
        saveLineState(db, name, state);
        logRequest(db, name, record);
      }),
    );
    const outageChanged = before !== state.failures && (isOutage(before) || isOutage(state.failures));
    if (outageChanged) withoutFailing(options.onOutageChanged);
  }

  async function send<Value>(given: WireRequest, interpret: (reply: WireReply) => Value): Promise<Value> {
    const request = {
      ...given,
      timeoutMs: given.timeoutMs ?? LIMITS.requestTimeoutMs,
      maxReplyBytes: given.maxReplyBytes ?? LIMITS.replyBytes,
    };
    refuseUnsafeUrl(name, request.url);
    const secrets = [...options.secrets(), ...(request.secrets ?? [])];
    const spend = admit(request);
    const start = { atMs: clock.nowMs(), uptimeMs: uptimeMs(), failures: failuresInARow() };

    const exchange = await transport.exchange(request);
    const durationMs = Math.max(0, Math.round(uptimeMs() - start.uptimeMs));
    if (exchange.sent) budget.settle(spend, rule.windowMs);
    else budget.refund(spend);
    state.clockOffsetMs = clockOffsetOf(exchange.headers, clock.nowMs()) ?? state.clockOffsetMs;
    const pauseMs =
      askedPauseMs(exchange.headers, clock.nowMs() + (state.clockOffsetMs ?? 0)) ?? rule.windowMs;
    const reply = replyOf(exchange, secrets);

    let problem: Problem | null = null;
    try {
      const failure = failureOf(name, request, exchange, boundedPauseMs(pauseMs));
      if (failure) throw failure;
      return await interpret(reply);
    } catch (error) {
      const failure = presentable(name, error, reply, secrets);
      if (failure.code === "rate_limited")
        budget.block(boundedPauseMs(failure.details.retryAfterMs ?? pauseMs));
      problem = toProblem(failure);
      throw failure;
    } finally {
      const record = {
        at: toInstant(start.atMs),
        operation: request.operation,
        httpStatus: exchange.status,
        durationMs,
        problem,
        request: describeRequest(request, secrets),
        reply: reply.redacted.slice(0, LIMITS.loggedCharacters),
      };
      logExchange(options.provider, request, exchange, record);
      const isOnlySignedIn = request.signsIn && !(problem && concernsConnection(problem.code));
      keep(record, start.failures, request.aside || isOnlySignedIn);
    }
  }

  function failuresInARow(): number {
    return state.failures?.count ?? 0;
  }

  return {
    wire: {
      send(request, interpret) {
        const sending = send(request, interpret).finally(() => inFlight.delete(sending));
        inFlight.add(sending);
        return sending;
      },
      clockOffsetMs: () => state.clockOffsetMs,
    },
    budgetWaitMs: (weight, priority) => budget.waitMs(rule, weight, priority),
    pollWaitMs: () => Math.max(budget.waitMs(rule, 1, "poll"), backoffLeftMs(state.failures, clock.nowMs())),
    failuresInARow,
    retryNow() {
      if (!isOutage(state.failures)) return;
      state.failures = retriedNow(state.failures, clock.nowMs());
      withoutFailing(() => saveLineState(db, name, state));
      options.onOutageChanged();
    },
    async close() {
      closed = true;
      await transport.close();
      await Promise.allSettled(inFlight);
    },
  };
}
