import { brotliDecompressSync, constants, unzipSync } from "node:zlib";
import type { Dispatcher } from "undici";
import { inRealTime, type SetAlarm } from "../../shared/time.ts";
import { failureCode } from "../store/failures.ts";
import { newAgent, type ResolveProxy } from "./agents.ts";
import type { WireRequest } from "./wire.ts";

export type Interruption =
  { kind: "timeout" | "closed" | "oversize" | "undecodable" } | { kind: "network"; error: unknown };

/** All that is known of one attempt, however it ended. */
export interface Exchange {
  /** False only while no byte of the request has been handed to a socket. */
  sent: boolean;
  status: number | null;
  headers: Headers;
  bytes: Uint8Array;
  interruption: Interruption | null;
}

export type BoundedRequest = WireRequest & { timeoutMs: number; maxReplyBytes: number };
export type Fetch = (request: Request) => Promise<Response>;

export interface Transport {
  /** Never rejects. */
  exchange(request: BoundedRequest): Promise<Exchange>;
  close(): Promise<void>;
}

/** Collects one reply within its bounds. The first ending wins. */
class Attempt {
  readonly #outcome = Promise.withResolvers<Exchange>();
  readonly #chunks: Uint8Array[] = [];
  readonly #maxBytes: number;
  readonly #cancelDeadline: () => void;
  #headers = new Headers();
  #status: number | null = null;
  #size = 0;
  sent = false;
  ended = false;
  hangUp = (): void => {};

  constructor({ timeoutMs, maxReplyBytes }: BoundedRequest, setAlarm: SetAlarm) {
    this.#maxBytes = maxReplyBytes;
    this.#cancelDeadline = setAlarm(timeoutMs, () => this.end({ kind: "timeout" }));
  }

  get outcome(): Promise<Exchange> {
    return this.#outcome.promise;
  }

  begin(status: number, headers: Headers): void {
    this.#status = status;
    this.#headers = headers;
  }

  receive(chunk: Uint8Array): void {
    this.#chunks.push(chunk.subarray(0, this.#maxBytes - this.#size));
    this.#size += chunk.length;
    // Checked with the first chunk rather than with the headers, so that the reply's start can be kept.
    const announced = Number(this.#headers.get("content-length"));
    if (this.#size > this.#maxBytes || announced > this.#maxBytes) this.end({ kind: "oversize" });
  }

  end(interruption: Interruption | null): void {
    if (this.ended) return;
    this.ended = true;
    this.#cancelDeadline();
    const bytes = Buffer.concat(this.#chunks);
    const exchange = { sent: this.sent, status: this.#status, headers: this.#headers, bytes, interruption };
    this.#outcome.resolve(decompressed(exchange, this.#maxBytes));
    if (interruption) this.hangUp();
  }
}

function decompressed(exchange: Exchange, maxOutputLength: number): Exchange {
  const { bytes, headers, interruption } = exchange;
  const encoding = headers.get("content-encoding")?.trim().toLowerCase() ?? "";
  if (bytes.length === 0 || !["gzip", "x-gzip", "deflate", "br"].includes(encoding)) return exchange;
  const [inflate, flush] =
    encoding === "br"
      ? [brotliDecompressSync, constants.BROTLI_OPERATION_FLUSH]
      : [unzipSync, constants.Z_SYNC_FLUSH];
  try {
    return {
      ...exchange,
      bytes: inflate(bytes, { maxOutputLength, ...(interruption && { finishFlush: flush }) }),
    };
  } catch (error) {
    const kind = failureCode(error) === "ERR_BUFFER_TOO_LARGE" ? "oversize" : "undecodable";
    return { ...exchange, bytes: new Uint8Array(), interruption: interruption ?? { kind } };
  }
}

function toHeaders(received: Record<string, string | string[] | undefined>): Headers {
  const headers = new Headers();
  for (const [name, values] of Object.entries(received)) {
    for (const value of [values ?? []].flat()) headers.append(name, value);
  }
  return headers;
}

function overSocket(dispatcher: Dispatcher, request: BoundedRequest, attempt: Attempt): void {
  const { origin, pathname, search } = new URL(request.url);
  const given = Object.entries(request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
  const defaults = { "user-agent": "Bureau", "accept-encoding": "gzip, br" };
  const headers = Object.fromEntries([...Object.entries(defaults), ...given]);
  dispatcher.dispatch(
    {
      origin,
      path: pathname + search,
      method: request.method,
      headers,
      body: request.body,
      idempotent: false,
    },
    {
      // Called once the connection and its handshake stand, just before the first byte is written.
      onRequestStart(controller) {
        attempt.hangUp = () => controller.abort(new Error("Bureau hung up"));
        // Neither a connection that came after the deadline nor a second try by the library may send.
        if (attempt.ended || attempt.sent) attempt.hangUp();
        else attempt.sent = true;
      },
      onResponseStart(_, status, received) {
        if (status >= 200) attempt.begin(status, toHeaders(received));
      },
      onResponseData: (_, chunk) => attempt.receive(chunk),
      onResponseEnd: () => attempt.end(null),
      onResponseError: (_, error) => attempt.end({ kind: "network", error }),
    },
  );
}

async function overFetch(fetch: Fetch, request: BoundedRequest, attempt: Attempt): Promise<void> {
  const { url, method, headers, body } = request;
  const abort = new AbortController();
  const outgoing = new Request(url, { method, headers, body, redirect: "manual", signal: abort.signal });
  attempt.hangUp = () => abort.abort();
  attempt.sent = true;
  const response = await fetch(outgoing);
  attempt.begin(response.status, response.headers);
  for await (const chunk of response.body ?? []) {
    if (attempt.ended) return;
    attempt.receive(chunk);
  }
  attempt.end(null);
}

export function openTransport(fetch?: Fetch, setAlarm = inRealTime, resolveProxy?: ResolveProxy): Transport {
  const attempts = new Map<Attempt, BoundedRequest>();
  const pools = new Map<string, Dispatcher>();
  const closing = new AbortController();

  function dispatcherFor(request: BoundedRequest, attempt: Attempt): Dispatcher {
    const url = new URL(request.url);
    if (request.priority === "poll") {
      const pool = pools.get(url.origin) ?? newAgent(url, closing.signal, resolveProxy);
      pools.set(url.origin, pool);
      return pool;
    }
    // A kept socket may have died unnoticed, and a create written to it would be unknown for no reason.
    const done = new AbortController();
    const own = newAgent(url, done.signal, resolveProxy);
    void attempt.outcome.then(() => own.destroy()).then(() => done.abort());
    return own;
  }

  async function carry(request: BoundedRequest, attempt: Attempt): Promise<void> {
    if (fetch) await overFetch(fetch, request, attempt);
    else overSocket(dispatcherFor(request, attempt), request, attempt);
  }

  return {
    exchange(request) {
      const attempt = new Attempt(request, setAlarm);
      attempts.set(attempt, request);
      carry(request, attempt).catch((error: unknown) => attempt.end({ kind: "network", error }));
      return attempt.outcome.finally(() => attempts.delete(attempt));
    },
    async close() {
      for (const [attempt, { acts }] of attempts) if (!acts || !attempt.sent) attempt.end({ kind: "closed" });
      await Promise.all([...attempts.keys()].map(({ outcome }) => outcome));
      await Promise.all([...pools.values()].map((pool) => pool.destroy()));
      pools.clear();
      closing.abort();
    },
  };
}
