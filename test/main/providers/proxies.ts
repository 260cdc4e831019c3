import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect, createServer as createSocketServer } from "node:net";
import { text } from "node:stream/consumers";
import { getCACertificates, setDefaultCACertificates } from "node:tls";
import { onTestFinished, vi } from "vitest";

/** No resolver knows it, so a request to it can arrive only through a proxy here. */
export const HOST = "exchanger.invalid";

const NEW_CERTIFICATE = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=sample
  -addext subjectAltName=DNS:${HOST},DNS:localhost -keyout - -out -`;
const pem = execFileSync("openssl", NEW_CERTIFICATE.split(/\s+/), { encoding: "utf8", stdio: "pipe" });
const identity = { key: pem, cert: pem.slice(pem.indexOf("-----BEGIN CERTIFICATE")) };

export function trustCertificate() {
  const before = getCACertificates();
  setDefaultCACertificates([identity.cert]);
  onTestFinished(() => setDefaultCACertificates(before));
}

/** Unsets whichever proxy the machine names, and sets these. */
export function proxyEnvironment(variables = {}) {
  for (const name of ["https_proxy", "http_proxy", "no_proxy"])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, variables[spelling]);
  onTestFinished(() => vi.unstubAllEnvs());
}

export async function listen(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  onTestFinished(close);
  const { port } = server.address();
  return { port, address: `127.0.0.1:${port}`, sockets, close };
}

export async function startSecureServer(answer = (response) => response.end("{}")) {
  const bodies = [];
  const server = createSecureServer(identity, async (request, response) => {
    bodies.push(await text(request));
    answer(response);
  });
  return { bodies, ...(await listen(server)) };
}

function join(socket, { port }) {
  const onward = connect(port, "127.0.0.1").on("error", () => socket.destroy());
  socket.on("close", () => onward.destroy());
  socket.pipe(onward).pipe(socket);
}

/** Leads every CONNECT to `server`, unless `status` refuses it. */
export async function startProxy(server, { status = 200, isSecure = false } = {}) {
  const asked = [];
  const proxy = (isSecure ? createSecureServer(identity) : createServer()).on(
    "connect",
    (request, socket) => {
      asked.push({ target: request.url, authorization: request.headers["proxy-authorization"] });
      socket.write(`HTTP/1.1 ${status} Sample\r\n\r\n`);
      if (status === 200) join(socket, server);
      else socket.end();
    },
  );
  return { asked, ...(await listen(proxy)) };
}

/** Speaks SOCKS 4a and 5, for a target that is given by its name. */
export async function startSocksProxy(server) {
  const asked = [];
  const proxy = createSocketServer(async (socket) => {
    const [first] = await once(socket, "data");
    if (first[0] === 4) {
      asked.push({ target: `${first.subarray(9, -1)}:${first.readUInt16BE(2)}` });
      socket.write(Buffer.from([0, 0x5a, 0, 0, 0, 0, 0, 0]));
    } else {
      socket.write(Buffer.from([5, 0]));
      const [request] = await once(socket, "data");
      asked.push({ target: `${request.subarray(5, -2)}:${request.readUInt16BE(request.length - 2)}` });
      socket.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
    }
    join(socket, server);
  });
  return { asked, ...(await listen(proxy)) };
}
