import { setMaxListeners } from "node:events";
import { Hono, type HonoRequest } from "hono";
import { BureauError } from "../../../shared/errors.ts";
import type { Clock } from "../../../shared/time.ts";
import {
  type CallRole,
  CLOCK_OFF_MS,
  type Fault,
  type FaultSite,
  type Faults,
  isTransportFault,
  planFaults,
} from "./faults.ts";
import { type LoopbackServer, listenOnLoopback, waitOn } from "./loopback.ts";
import { openProtocol, practiceRoster, type SimulatorSpec } from "./roster.ts";
import type { Endpoint, Simulator } from "./simulator.ts";
import type { SimulatorStore } from "./store.ts";
import { type Line, TRANSPORT_OUTCOMES } from "./transport-faults.ts";

export { CALL_ROLES, FAULTS } from "./faults.ts";
export { practiceRoster, type SimulatorSpec } from "./roster.ts";
export type { Simulator } from "./simulator.ts";
export { memoryStore, type SimulatorStore } from "./store.ts";

export interface SimulatorOptions {
  store: SimulatorStore;
  clock: Clock;
  random?: () => number;
  /** Any free one, if left out. */
  port?: number;
  roster?: SimulatorSpec[];
  /** Told of each request that arrives whole, before the provider acts on it. */
  onRequest?(request: HeardRequest): void;
}

interface HeardRequest {
  simulator: string;
  role: CallRole;
  method: string;
  url: string;
  body: Buffer;
  fault: Fault | null;
}

export interface Simulators {
  origin: string;
  /** `input` is what `bureau connection add` reads. */
  connections(): { name: string; input: Record<string, unknown> }[];
  get(name: string): Simulator;
  faults: Faults;
  /** The same simulators with no socket between, for runs on a simulated clock. */
  fetch(request: Request): Promise<Response>;
  /** Also ends the requests that hang. */
  close(): Promise<void>;
}

type Route = Endpoint & FaultSite & { latencyMs: number };

function dated(reply: Response, atMs: number): Response {
  reply.headers.set("date", new Date(atMs).toUTCString());
  return reply;
}

/** Serves each simulator of the roster under /<name>/ on 127.0.0.1. */
export async function startSimulators(options: SimulatorOptions): Promise<Simulators> {
  const { store, clock, random = Math.random, port, roster = practiceRoster() } = options;
  const members = roster.map((spec) => ({ spec, ...openProtocol(spec, { store, clock, random }) }));
  const routes: Route[] = members.flatMap(({ spec, endpoints }) =>
    endpoints.map((endpoint) => ({ ...endpoint, simulator: spec.name, latencyMs: spec.latencyMs })),
  );
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);

  let otherHost: Promise<LoopbackServer> | undefined;
  let visitors = 0;
  const countVisitor = () => {
    visitors++;
    return new Response("A redirect was followed.");
  };
  const { faults, strike } = planFaults(routes, () => visitors);

  async function serve(route: Route, request: HonoRequest): Promise<Response> {
    // A caller that dies halfway through its request has asked for nothing.
    const body = await request.arrayBuffer().then(Buffer.from<ArrayBuffer>, () => null);
    if (!body) return Response.error();
    const fault = strike(route);
    const { simulator, role, method } = route;
    options.onRequest?.({ simulator, role, method, url: request.url, body, fault });
    const skewMs = fault === "clock_off" ? CLOCK_OFF_MS : 0;
    const call = {
      headers: request.raw.headers,
      url: new URL(request.url),
      params: request.param() as Record<string, string>,
      query: request.query(),
      body,
      nowMs: clock.nowMs(),
      skewMs,
    };
    const wait = (durationMs: number) => waitOn(request.raw, closing.signal, durationMs);
    const line: Line = {
      act: () => route.answer({ ...call, fault: null }),
      wait,
      async elsewhere() {
        otherHost ??= listenOnLoopback(countVisitor);
        return (await otherHost).origin + new URL(request.url).pathname;
      },
    };
    const reply =
      fault && isTransportFault(fault)
        ? await TRANSPORT_OUTCOMES[fault](line)
        : route.answer({ ...call, fault });
    // The delay comes after the deed, so that a caller who gives up has still been served.
    if (reply.type === "error" || (route.latencyMs > 0 && !(await wait(route.latencyMs)))) {
      return Response.error();
    }
    return dated(reply, clock.nowMs() + skewMs);
  }

  const app = new Hono();
  // The first match answers, so `/trades/me` must come before `/trades/{id}`.
  for (const route of routes.toSorted((a, b) => a.path.split("{").length - b.path.split("{").length)) {
    const path = route.path.replace(/\{(.+?)\}/g, ":$1");
    app.on(route.method, `/${route.simulator}${path}`, ({ req }) => serve(route, req));
  }
  app.notFound(() => dated(new Response("Not Found", { status: 404 }), clock.nowMs()));
  app.onError((error) => dated(new Response(error.message, { status: 500 }), clock.nowMs()));
  const server = await listenOnLoopback(app.fetch, port);

  return {
    origin: server.origin,
    faults,
    connections: () =>
      members.map(({ spec: { name }, connection }) => ({
        name,
        input: connection(`${server.origin}/${encodeURIComponent(name)}`),
      })),
    get(name) {
      const member = members.find(({ spec }) => spec.name === name);
      if (!member) throw new BureauError("not_found", `${name} is not one of the practice providers.`);
      return member.simulator;
    },
    async fetch(request) {
      request.signal.throwIfAborted();
      if (new URL(request.url).origin === (await otherHost)?.origin) return countVisitor();
      const reply = await app.fetch(request);
      request.signal.throwIfAborted();
      if (reply.type === "error")
        throw new TypeError("fetch failed", { cause: new Error("other side closed") });
      // As over a socket, giving up also fails a body that is still being read.
      const body = reply.body?.pipeThrough(new TransformStream(), { signal: request.signal });
      return new Response(body, reply);
    },
    async close() {
      closing.abort();
      await Promise.all([server.close(), (await otherHost)?.close()]);
    },
  };
}
