import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { verifyAudit } from "../../src/main/audit/verify.ts";
import { openDatabase } from "../../src/main/store/database.ts";
import { databasePath, unlockFolder } from "../../src/main/workspace/folder.ts";
import { MINUTE_MS } from "../../src/shared/time.ts";
import { TEST_PASSPHRASE } from "../support/command.ts";
import { allOrders, simulatorOf } from "./operator.ts";

function repeated(values) {
  return [...Map.groupBy(values, (value) => value)].filter(([, all]) => all.length > 1).map(([one]) => one);
}

/** Pairs each order at the provider with Bureau's record of it: by id, or else with an unknown order of its own. */
export function pairUp(rig, row, orders) {
  const ours = orders.filter(({ connection }) => connection === row.spec.name);
  const byId = new Map(ours.map((order) => [order.providerOrderId, order]));
  const unknown = new Set(ours.filter(({ status }) => status === "unknown"));
  const claim = (remote) => {
    const order = unknown
      .values()
      .find(({ payout }) => [null, remote.payoutAddress].includes(payout.address));
    unknown.delete(order);
    return order;
  };
  const remotes = simulatorOf(rig, row).orders();
  return remotes.map((remote) => ({ remote, order: byId.get(remote.id) ?? claim(remote) }));
}

function* lost({ rig, orders, books }) {
  for (const { row, pairs } of books) {
    for (const { remote, order } of pairs) {
      if (!order) yield `${row.title} has order ${remote.id}, of which Bureau knows nothing`;
      else if (order.payout.address && order.payout.address !== remote.payoutAddress)
        yield `${order.id} pays another address at ${row.title} than on record`;
    }
  }
  const paired = new Set(books.flatMap(({ pairs }) => pairs.map(({ order }) => order)));
  for (const order of orders) {
    if (order.status === "placing") yield `${order.id} still stands as being placed`;
    if (order.providerOrderId && !paired.has(order)) yield `${order.id} names an order that does not exist`;
    if ((order.status === "unknown" || order.pendingAction) && order.attention.length === 0)
      yield `${order.id} is in doubt, and nobody is told`;
  }
  const stored = new Set(orders.map(({ id }) => id));
  for (const id of rig.witness.orderIds()) if (!stored.has(id)) yield `${id} was shown, and is gone`;
}

function* doubled({ books, timelines }) {
  for (const { row, pairs, requests } of books) {
    const admitted = requests.filter(({ fault }) => !(row.sitsOutRateLimits && fault === "rate_limited"));
    const { create = [], act = [] } = Object.groupBy(admitted, ({ role }) => role);
    for (const request of repeated(create.map(({ url, body }) => `${url} ${body}`)))
      yield `${row.title} was sent the same order twice: ${request}`;
    for (const id of repeated(pairs.flatMap(({ order }) => order?.id ?? []))) yield `${id} exists twice`;
    const actRequests = act.map(({ url, body }) => url + body);
    for (const { remote, order } of pairs) {
      const sent = actRequests.filter((request) => request.includes(remote.id)).length;
      const asked = (timelines.get(order?.id) ?? []).filter(({ action }) => action === "order.asked").length;
      if (sent > asked) yield `${remote.id} was sent ${sent} actions, and ${asked} are on record`;
    }
  }
}

function* erased({ rig }) {
  yield* rig.witness.erasures;
}

function* unaudited({ audit, orders, timelines }) {
  if (!audit.ok) yield audit.problem;
  for (const { id, status } of orders) {
    if (timelines.get(id).at(-1)?.status !== status) yield `no audit entry brings ${id} to ${status}`;
  }
}

/** Finds any of thousands of tokens in one pass, by looking only at runs of their alphabet. */
function tokenFinder(tokens) {
  if (tokens.size === 0) return () => false;
  const lengths = [...new Set(tokens.values().map(({ length }) => length))];
  const alphabet = RegExp.escape([...new Set([...tokens].join(""))].join(""));
  const runs = new RegExp(`[${alphabet}]{${Math.min(...lengths)},}`, "g");
  const holdsToken = ([run]) =>
    [...run].some((_, start) => lengths.some((length) => tokens.has(run.slice(start, start + length))));
  return (text) => text.matchAll(runs).some(holdsToken);
}

function* leaked({ rig, books }) {
  const keys = [TEST_PASSPHRASE, ...rig.rows.flatMap((row) => row.secrets(row.spec, rig))];
  const hasToken = tokenFinder(
    new Set(books.flatMap(({ pairs }) => pairs.flatMap(({ remote }) => remote.token ?? []))),
  );
  const files = readdirSync(rig.folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => ({
      where: `the file ${name}`,
      text: readFileSync(join(parentPath, name), "latin1"),
    }));
  for (const { where, text } of [...rig.witness.texts.splice(0), ...files]) {
    if (keys.some((key) => text.includes(key))) yield `a key or the passphrase is in ${where}`;
    if (hasToken(text)) yield `an order's token is in ${where}`;
  }
}

function* redirected({ rig }) {
  if (rig.simulators.faults.redirectVisitors() > 0) yield "a redirect was followed";
}

/** The most weight in any 60 seconds, counting also the requests that a fault kept from the provider's own count. */
export function peakWeight(rig, { spec, budget }) {
  const requests = rig.witness.requests.filter(({ simulator }) => simulator === spec.name);
  let [oldest, weight, peak] = [0, 0, 0];
  for (const request of requests) {
    weight += budget.weigh(request);
    while (requests[oldest].atMs <= request.atMs - MINUTE_MS) weight -= budget.weigh(requests[oldest++]);
    peak = Math.max(peak, weight);
  }
  return peak;
}

function* overspent({ rig }) {
  for (const row of rig.rows.filter(({ budget }) => budget)) {
    const peak = peakWeight(rig, row);
    if (peak > row.budget.perMinute) yield `${row.title} saw a weight of ${peak} in 60 seconds`;
  }
}

/** What `audit verify` runs, without the start of a worker thread, which would be most of each case's time. */
async function auditOnDisk(rig) {
  rig.databaseKey ??= (await unlockFolder(rig.folder, { passphrase: TEST_PASSPHRASE })).databaseKey;
  const db = openDatabase(databasePath(rig.folder), rig.databaseKey, { readonly: true });
  try {
    return verifyAudit(db);
  } finally {
    db.close();
  }
}

const INVARIANTS = { lost, doubled, erased, unaudited, leaked, redirected, overspent };

/** Throws unless all that must hold after any run does. Whatever is read here also passes the witness. */
export async function assertInvariants(rig) {
  const orders = await allOrders(rig);
  const timelines = new Map();
  for (const { id } of orders) timelines.set(id, (await rig.call("orders.get", { id })).timeline);
  await rig.call("connections.list");
  await rig.call("connections.health");
  for (const { spec } of rig.rows) await rig.call("connections.requests", { name: spec.name });
  const books = rig.rows.map((row) => ({
    row,
    pairs: pairUp(rig, row, orders),
    requests: rig.witness.requests.filter(({ simulator }) => simulator === row.spec.name),
  }));
  const evidence = { rig, orders, timelines, books, audit: await auditOnDisk(rig) };
  const breaches = Object.entries(INVARIANTS).flatMap(([name, find]) =>
    [...find(evidence).take(5)].map((breach) => `${name}: ${breach}`),
  );
  if (breaches.length > 0) throw new Error(breaches.join("\n"));
  return evidence;
}
