import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/**
 * A loopback HTTP server that answers by a script, closed when the running test ends.
 *
 * `script` maps the last part of a path to a reply, or to a function from the request to a reply, and may be
 * changed at any time. A reply is `{ status, headers, body }`; a body that is not text or bytes is sent as JSON.
 * A null reply drops the connection.
 */
export async function startScriptedServer(script) {
  const requests = [];
  const server = createServer(async (incoming, outgoing) => {
    const { pathname, searchParams } = new URL(incoming.url, "http://127.0.0.1");
    const request = {
      name: pathname.split("/").at(-1),
      method: incoming.method,
      path: pathname,
      query: Object.fromEntries(searchParams),
      headers: incoming.headers,
      text: await text(incoming),
    };
    requests.push(request);
    const entry = request.name in script ? script[request.name] : { status: 404, body: "Not Found" };
    const reply = typeof entry === "function" ? await entry(request) : entry;
    if (reply === null) return void outgoing.destroy();
    const { status = 200, headers = {}, body } = reply;
    outgoing.writeHead(status, headers);
    outgoing.end(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    script,
    requests,
    received: (name) => requests.filter((request) => request.name === name),
    lastBody: (name) => JSON.parse(requests.findLast((request) => request.name === name).text),
  };
}
