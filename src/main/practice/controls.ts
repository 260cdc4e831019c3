import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import type { PracticeControl } from "../../shared/practice.ts";
import { findConnection } from "../connections/records.ts";
import { refreshOrder } from "../orders/following.ts";
import { getOrder } from "../orders/queries.ts";
import type { Context } from "../workspace/context.ts";
import type { Simulator } from "./simulators/server.ts";

function simulatorOf({ db, simulators }: Context, order: Order): Simulator | undefined {
  const isSimulated = findConnection(db, order.connection)?.simulated;
  const isInRoster = simulators?.connections().some(({ name }) => name === order.connection);
  return isSimulated && isInRoster ? simulators?.get(order.connection) : undefined;
}

export function controlsOf(context: Context, id: string): PracticeControl[] {
  const order = getOrder(context.db, id);
  return (order.providerOrderId && simulatorOf(context, order)?.controls(order.providerOrderId)) || [];
}

/** Bureau learns of it as it would of a real payment: by asking the provider. */
export function applyControl(context: Context, id: string, control: PracticeControl): Promise<Order> {
  const order = getOrder(context.db, id);
  const simulator = simulatorOf(context, order);
  if (!simulator || !order.providerOrderId) {
    throw new BureauError("not_allowed", `Order ${order.id} is not at a practice provider.`);
  }
  simulator.control(order.providerOrderId, control);
  return refreshOrder(context, id, "person");
}
