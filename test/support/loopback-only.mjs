// Fails any connection that leaves this machine. Child processes load it through NODE_OPTIONS.
import net from "node:net";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/;

export const refusedHosts = [];

/** The host that a call of Socket.connect names; undefined for a local pipe. */
function hostOf(args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  if (typeof first === "object") return first.path ? undefined : (first.host ?? "localhost");
  if (Number.isNaN(Number(first))) return undefined;
  return typeof second === "string" ? second : "localhost";
}

export function guardConnect(connect, onRefusal) {
  return function guarded(...args) {
    const host = hostOf(args);
    if (host === undefined || LOOPBACK.test(host)) return connect.apply(this, args);
    onRefusal(host);
    throw new Error(`A test tried to reach ${host}. Tests reach loopback only.`);
  };
}

net.Socket.prototype.connect = guardConnect(net.Socket.prototype.connect, (host) => {
  refusedHosts.push(host);
  // The code under test may swallow the error, so a child process also fails its exit status.
  if (!process.env.VITEST_WORKER_ID || !process.send) process.once("exit", () => process.exit(97));
});
