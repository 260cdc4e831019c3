import { Agent, buildConnector, type Dispatcher, EnvHttpProxyAgent } from "undici";
import { openTunnel } from "./tunnel.ts";
import { isLoopback } from "./wire.ts";

/** Asks the system for the way to a URL. The answer is a PAC script's: "PROXY a:3128; DIRECT". */
export type ResolveProxy = (url: string) => Promise<string>;

/** The one that undici takes for an https URL. */
export function proxyOfEnvironment(): string | undefined {
  const { https_proxy, HTTPS_PROXY, http_proxy, HTTP_PROXY } = process.env;
  return (https_proxy ?? HTTPS_PROXY) || (http_proxy ?? HTTP_PROXY) || undefined;
}

/** Asks anew for each connection, since a laptop changes networks. */
function systemConnector(resolveProxy: ResolveProxy, signal: AbortSignal): buildConnector.connector {
  const secure = buildConnector({ signal } as buildConnector.BuildOptions);
  return (options, done) => {
    const target = { host: options.hostname, port: Number(options.port || 443) };
    resolveProxy(`https://${options.host}/`)
      .then((answer) => openTunnel(answer, target, signal))
      .then((httpSocket) => secure({ ...options, httpSocket }, done))
      .catch((error) => done(error, null));
  };
}

/**
 * The way out to `url`, which is https unless it is on this computer. The environment's proxy comes before the
 * system's, as only it can carry a password. The signal reaches sockets that are still connecting, which destroying
 * an agent does not.
 */
export function newAgent(url: URL, signal: AbortSignal, resolveProxy?: ResolveProxy): Dispatcher {
  const connect = { signal } as buildConnector.BuildOptions;
  if (isLoopback(url)) return new Agent({ connect, allowH2: false });
  const named = proxyOfEnvironment();
  if (resolveProxy && !named)
    return new Agent({ connect: systemConnector(resolveProxy, signal), allowH2: false });
  // undici would speak TLS to a SOCKS proxy that is given any `proxyTls`.
  const proxyTls = named?.startsWith("socks") ? undefined : connect;
  return new EnvHttpProxyAgent({ connect, allowH2: false, proxyTls });
}
