import type { ServerResponse } from "node:http";
import { LIMITS } from "../../../shared/limits.ts";
import type { HostedDesk } from "../hosted-desk.ts";

/** Sends the desk's events as server-sent events, until the reader leaves or falls too far behind. */
export function streamEvents(desk: HostedDesk, response: ServerResponse): void {
  response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
  response.write(": open\n\n");
  const unsubscribe = desk.subscribe((event) => {
    // A reader that is cut off connects again and reloads what it shows, so it misses nothing.
    if (response.writableLength > LIMITS.eventBacklogBytes) response.destroy();
    else response.write(`data: ${JSON.stringify(event)}\n\n`);
  });
  response.once("close", unsubscribe);
}
