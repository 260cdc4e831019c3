// What a person at the desk does, in terms that fit any row of providers.ts.
import { BureauError } from "../../src/shared/errors.ts";
import { roleOf } from "./outcomes.ts";

export const simulatorOf = (rig, row) => rig.simulators.get(row.spec.name);

export function inject(rig, row, site, fault) {
  return rig.simulators.faults.inject({ simulator: row.spec.name, call: roleOf(site), fault });
}

/** The name and input of the call that would place a new order. */
export async function placing(rig, row) {
  if (row.placing) return row.placing(rig);
  const { quotes, declined } = await rig.call("quotes.compare", row.request(rig));
  const isOurs = ({ connection }) => connection === row.spec.name;
  const quote = quotes.find(isOurs);
  if (!quote) throw new BureauError(declined.find(isOurs).code, declined.find(isOurs).message);
  return ["orders.place", { quoteId: quote.id, ...row.draft?.(rig) }];
}

export async function place(rig, row) {
  return rig.call(...(await placing(rig, row)));
}

/** Has things happen to the order at its provider, and then asks about it. */
export function steer(rig, row, order, ...controls) {
  for (const control of controls) simulatorOf(rig, row).control(order.providerOrderId, control);
  return rig.call("orders.refresh", { id: order.id });
}

export function acting(row, order, action) {
  return ["orders.act", { id: order.id, action, ...row.actions[action].input }];
}

/** A new order that allows the action. */
export async function readyFor(rig, row, action) {
  return steer(rig, row, await place(rig, row), ...row.actions[action].after);
}

export async function reread(rig, { id }) {
  return (await rig.call("orders.get", { id })).order;
}

export async function allOrders(rig, filter = {}) {
  const orders = [];
  let cursor;
  do {
    const page = await rig.call("orders.list", { ...filter, limit: 1000, cursor });
    orders.push(...page.orders);
    cursor = page.next;
  } while (cursor);
  return orders;
}

/** Settles an unknown order by what the provider's support would say: `remote` is its order there, if any. */
export async function settle(rig, row, order, remote) {
  if (row.settlesItself) {
    await rig.call("orders.sync");
    const synced = await reread(rig, order);
    if (remote || synced.status !== "unknown") return synced;
  }
  if (!remote) return rig.call("orders.markNotPlaced", { id: order.id, note: "Support has no such order." });
  const token = remote.token ?? undefined;
  return rig.call("orders.attach", { id: order.id, providerOrderId: remote.id, token });
}
