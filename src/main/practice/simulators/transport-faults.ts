import type { TransportFault } from "./faults.ts";

const MEGABYTE = 1024 * 1024;
const HUGE_REPLY_BYTES = 100 * MEGABYTE;
const CHUNK_BYTES = MEGABYTE / 16;
const DRIP_INTERVAL_MS = 100;
const RETRY_AFTER_SECONDS = "30";
const JSON_TYPE = { "content-type": "application/json" };

/** One request, as a transport fault sees it. */
export interface Line {
  /** Has the provider do what was asked. */
  act(): Response;
  /** False if the caller hung up or the server closed first. */
  wait(durationMs: number): Promise<boolean>;
  /** This request's address at another host. */
  elsewhere(): Promise<string>;
}

/** `Response.error()` stands for a connection that ends with no reply. */
type Outcome = (line: Line) => Response | Promise<Response>;

const dropped: Outcome = () => Response.error();

const silence: Outcome = async (line) => {
  await line.wait(Infinity);
  return Response.error();
};

function plain(status: number, text: string, headers: Record<string, string> = {}): Outcome {
  return () => new Response(text, { status, headers });
}

function page(status: number): Outcome {
  const html = "<!DOCTYPE html><html><title>One moment</title><body>Checking your browser.</body></html>";
  return plain(status, html, { "content-type": "text/html" });
}

function afterActing(outcome: Outcome): Outcome {
  return (line) => {
    line.act();
    return outcome(line);
  };
}

/** The true reply behind 100 MB of white space: only a limit on size keeps it from being read. */
const hugeReply: Outcome = async (line) => {
  const reply = line.act();
  const ending = new Uint8Array(await reply.arrayBuffer());
  const padding = Buffer.alloc(CHUNK_BYTES, " ");
  let sentBytes = 0;
  const body = new ReadableStream({
    pull(stream) {
      if (sentBytes < HUGE_REPLY_BYTES) {
        sentBytes += CHUNK_BYTES;
        return stream.enqueue(padding);
      }
      stream.enqueue(ending);
      stream.close();
    },
  });
  return new Response(body, reply);
};

const endlessDrip: Outcome = (line) => {
  const body = new ReadableStream({
    async pull(stream) {
      stream.enqueue(Buffer.from(" "));
      if (!(await line.wait(DRIP_INTERVAL_MS))) stream.close();
    },
  });
  return new Response(body, { headers: JSON_TYPE });
};

export const TRANSPORT_OUTCOMES: Readonly<Record<TransportFault, Outcome>> = {
  timeout_before: silence,
  timeout_after: afterActing(silence),
  dropped_before: dropped,
  dropped_after: afterActing(dropped),
  server_error_before: plain(500, "Internal Server Error"),
  server_error_after: afterActing(plain(502, "Bad Gateway")),
  rate_limited: plain(429, "Too Many Requests"),
  rate_limited_retry_after: plain(429, "Too Many Requests", { "retry-after": RETRY_AFTER_SECONDS }),
  html_before: page(403),
  html_after: afterActing(page(200)),
  async truncated_json(line) {
    const reply = line.act();
    const text = await reply.text();
    return new Response(text.slice(0, text.length / 2), reply);
  },
  empty_body: (line) => new Response("", line.act()),
  huge_reply: hugeReply,
  endless_drip: afterActing(endlessDrip),
  redirect: async (line) =>
    new Response(null, { status: 307, headers: { location: await line.elsewhere() } }),
  outage: plain(503, "Service Unavailable"),
};
