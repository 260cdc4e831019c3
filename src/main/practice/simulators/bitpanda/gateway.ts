import { z } from "zod";
import { DAY_MS, MINUTE_MS, SECOND_MS } from "../../../../shared/time.ts";
import type { ContentFault } from "../faults.ts";
import type { Call, Endpoint, Surroundings } from "../simulator.ts";
import { openShelf } from "../store.ts";
import { bodyOf, json, Rejection, uuidFrom } from "./envelope.ts";
import type { GatewaySpec } from "./spec.ts";

const ACCESS_LIFE_MS = 10 * MINUTE_MS;

export interface Route extends Pick<Endpoint, "method" | "path" | "role"> {
  contentFaults?: readonly ContentFault[];
  /** As a temporary link, which carries its own signature. */
  needsNoToken?: true;
  /** Anything but a `Response` is sent as JSON with a 200. It refuses by throwing a `Rejection`. */
  answer(call: Call): unknown;
}

export interface Gateway {
  /** A UUID that was never given before, whatever the clock and the seed. */
  newId(): string;
  /** Those routes behind the token check, the two of OAuth beside them, and all under the rate limit. */
  endpoints(routes: readonly Route[]): Endpoint[];
}

/** When each live token ends. */
type Expiries = Record<string, number>;

const client = { client_id: z.string(), client_secret: z.string() };
const grantSchema = z.discriminatedUnion("grant_type", [
  z.object({ grant_type: z.literal("client_credentials"), ...client }),
  z.object({ grant_type: z.literal("refresh_token"), client_id: z.string(), refresh_token: z.string() }),
]);
const revocationSchema = z.object({ ...client, refresh_token: z.string() });

export function openGateway(spec: GatewaySpec, { store, random }: Surroundings): Gateway {
  const tokens = openShelf<Expiries>(store, spec.name, "tokens");
  const counters = openShelf<number>(store, spec.name, "counters");
  let window = { second: 0, requests: 0 };

  function newId(): string {
    const serial = (counters.get("ids") ?? 0) + 1;
    counters.set("ids", serial);
    return uuidFrom(`${spec.name}/${serial}/${random()}`);
  }

  function live(kind: "access" | "refresh", nowMs: number): Map<string, number> {
    return new Map(Object.entries(tokens.get(kind) ?? {}).filter(([, endsAtMs]) => endsAtMs > nowMs));
  }

  function issue(kind: "access" | "refresh", nowMs: number, lifeMs: number): string {
    const token = `practice.${kind}.${newId()}`;
    tokens.set(kind, Object.fromEntries(live(kind, nowMs).set(token, nowMs + lifeMs)));
    return token;
  }

  function withdraw(refreshToken: string, nowMs: number): boolean {
    const held = live("refresh", nowMs);
    const wasLive = held.delete(refreshToken);
    tokens.set("refresh", Object.fromEntries(held));
    return wasLive;
  }

  function admitClient({ client_id, client_secret }: { client_id: string; client_secret: string }): void {
    if (client_id === spec.clientId && client_secret === spec.clientSecret) return;
    throw new Rejection(422, "invalid_client", "Client authentication failed.");
  }

  function grant(call: Call): object {
    const asked = bodyOf(call, grantSchema);
    if (asked.grant_type === "client_credentials") admitClient(asked);
    else if (asked.client_id !== spec.clientId || !withdraw(asked.refresh_token, call.nowMs)) {
      throw new Rejection(422, "invalid_grant", "The refresh token is invalid.");
    }
    return {
      expires_in: ACCESS_LIFE_MS / SECOND_MS,
      access_token: issue("access", call.nowMs, ACCESS_LIFE_MS),
      refresh_token: issue("refresh", call.nowMs, DAY_MS),
    };
  }

  function revoke(call: Call): Response {
    const asked = bodyOf(call, revocationSchema);
    admitClient(asked);
    withdraw(asked.refresh_token, call.nowMs);
    return new Response("");
  }

  function behindToken(route: Route): Route {
    if (route.needsNoToken) return route;
    const answer = (call: Call) => {
      const [, token = ""] = /^Bearer (.+)$/.exec(call.headers.get("authorization") ?? "") ?? [];
      if (!live("access", call.nowMs).has(token))
        throw new Rejection(401, "unauthorized", "Unauthenticated.");
      return route.answer(call);
    };
    return { ...route, answer };
  }

  function respond(route: Route, call: Call): Response {
    try {
      if (window.requests > spec.requestsPerSecond)
        throw new Rejection(429, "too_many_requests", "Too many requests.");
      const reply = route.answer(call);
      return reply instanceof Response ? reply : json(reply);
    } catch (error) {
      if (error instanceof Rejection) return json({ errors: error.errors }, error.status);
      throw error;
    }
  }

  function limited(route: Route): Endpoint {
    const answer = (call: Call) => {
      const second = Math.floor(call.nowMs / SECOND_MS);
      window = { second, requests: second === window.second ? window.requests + 1 : 1 };
      const reply = respond(route, call);
      const limit = spec.requestsPerSecond;
      reply.headers.set("x-ratelimit-limit", `${limit}, ${limit};w=1`);
      reply.headers.set("x-ratelimit-remaining", String(Math.max(0, limit - window.requests)));
      reply.headers.set("x-ratelimit-reset", "1");
      return reply;
    };
    return { contentFaults: [], ...route, answer };
  }

  const oauth: Route[] = [
    { method: "POST", path: "/v1/oauth/token", role: "sign_in", answer: grant },
    { method: "POST", path: "/v1/oauth/revoke", role: "sign_in", answer: revoke },
  ];
  return { newId, endpoints: (routes) => [...oauth, ...routes.map(behindToken)].map(limited) };
}
