import { LIMITS } from "../../../shared/limits.ts";
import { inRealTime, SECOND_MS } from "../../../shared/time.ts";
import { ProviderError, withoutDoubt } from "../errors.ts";
import type { ClientContext } from "../provider.ts";
import type { WireReply } from "../wire.ts";
import { describeWait } from "../wire-failures.ts";
import type { AnyRequest, Endpoint, ReplyOf } from "./endpoint.ts";
import { type Answer, type Refused, readAnswer, refusalIn } from "./replies.ts";
import { toWireRequest } from "./requests.ts";

/** Keeps many waiting calls from waking for each single slot of the budget. */
const SHORTEST_WAIT_MS = 100;

interface Bearer {
  token: string;
  /** A 401 will be met with a new token, so it is no failure of the connection yet. */
  renewable: boolean;
}

/** Sends a request until it is let in: it repeats only what a rate limit turned away. */
export type Send = <E extends Endpoint>(
  endpoint: E,
  request: AnyRequest,
  bearer: Bearer | null,
) => Promise<Answer<ReplyOf<E>>>;

export function openSender(baseUrl: string, { name, wire, clock }: ClientContext): Send {
  let spent = { atMs: 0, resetMs: 0 };

  function noteAllowance({ headers }: WireReply): void {
    if (headers.get("x-ratelimit-remaining") !== "0") return;
    const resetMs = Number(headers.get("x-ratelimit-reset")) * SECOND_MS || SECOND_MS;
    spent = { atMs: clock.nowMs(), resetMs: Math.min(resetMs, LIMITS.retryAfterMs) };
  }

  function refuseWhileSpent(): void {
    const sinceMs = clock.nowMs() - spent.atMs;
    if (sinceMs < 0 || sinceMs >= spent.resetMs) return;
    const retryAfterMs = spent.resetMs - sinceMs;
    const message = `${name} takes no more requests for now. Try again in ${describeWait(retryAfterMs)}.`;
    throw new ProviderError("rate_limited", message, { mayHaveActed: false, retryAfterMs });
  }

  async function sendOnce(
    endpoint: Endpoint,
    request: AnyRequest,
    bearer: Bearer | null,
  ): Promise<Answer<unknown>> {
    refuseWhileSpent();
    // The wire passes on plain errors only, so a refusal's status is kept here.
    const heard: { refusal: Refused | null } = { refusal: null };
    try {
      const answer = await wire.send(
        toWireRequest(baseUrl, endpoint, request, bearer?.token ?? null),
        (reply) => {
          noteAllowance(reply);
          heard.refusal = refusalIn(name, reply);
          if (!heard.refusal) return readAnswer(name, endpoint, reply);
          if (reply.status === 401 && bearer?.renewable) return heard.refusal;
          throw heard.refusal;
        },
      );
      if (answer instanceof Error) throw answer;
      return answer;
    } catch (error) {
      if (heard.refusal) throw heard.refusal;
      throw endpoint.acts ? error : withoutDoubt(error);
    }
  }

  function pause(durationMs: number): Promise<void> {
    return new Promise((resolve) => (clock.setAlarm ?? inRealTime)(durationMs, resolve));
  }

  return async <E extends Endpoint>(endpoint: E, request: AnyRequest, bearer: Bearer | null) => {
    for (let waitedMs = 0; ; ) {
      try {
        return (await sendOnce(endpoint, request, bearer)) as Answer<ReplyOf<E>>;
      } catch (error) {
        const askedMs =
          error instanceof ProviderError && error.code === "rate_limited" && error.details.retryAfterMs;
        if (!askedMs) throw error;
        const waitMs = Math.max(askedMs, SHORTEST_WAIT_MS);
        waitedMs += waitMs;
        if (waitedMs > LIMITS.rateLimitWaitMs) throw error;
        await pause(waitMs);
      }
    }
  };
}
