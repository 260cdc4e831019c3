import { BureauError } from "../../../shared/errors.ts";
import type { PracticeControl } from "../../../shared/practice.ts";
import { type Course, catchUp, steer } from "./course.ts";
import { unusedCode } from "./identifiers.ts";
import type { SimulatedOrder, Simulator, Surroundings } from "./simulator.ts";
import { openShelf } from "./store.ts";

export interface StoredOrder extends Omit<SimulatedOrder, "status"> {
  course: Course;
}

export interface OrderRules<Order> {
  status(order: Order, nowMs: number): string;
  controls(order: Order, nowMs: number): PracticeControl[];
}

export interface OrderBook<Order> {
  newId(length: number): string;
  find(id: string, nowMs: number): Order | undefined;
  save(order: Order): void;
  /** What the practice panel and tests see of the book. */
  panel: Pick<Simulator, "orders" | "controls" | "control">;
}

export function openOrderBook<Order extends StoredOrder>(
  name: string,
  { store, clock, random }: Surroundings,
  rules: OrderRules<Order>,
): OrderBook<Order> {
  const shelf = openShelf<Order>(store, name, "orders");
  const asOf = (order: Order, nowMs: number): Order => ({ ...order, course: catchUp(order.course, nowMs) });
  const save = (order: Order) => shelf.set(order.id, order);
  const find = (id: string, nowMs: number) => {
    const order = shelf.get(id);
    return order && asOf(order, nowMs);
  };

  const panel: OrderBook<Order>["panel"] = {
    orders() {
      const nowMs = clock.nowMs();
      return shelf.all().map((order) => {
        const { id, token, payoutAddress, actions } = order;
        return { id, token, status: rules.status(asOf(order, nowMs), nowMs), payoutAddress, actions };
      });
    },
    controls(id) {
      const nowMs = clock.nowMs();
      const order = find(id, nowMs);
      return order ? rules.controls(order, nowMs) : [];
    },
    control(id, control, { amount } = {}) {
      const nowMs = clock.nowMs();
      const order = find(id, nowMs);
      if (!order) throw new BureauError("not_found", `${name} has no practice order ${id}.`);
      if (!rules.controls(order, nowMs).includes(control)) {
        const message = `Order ${id} is ${rules.status(order, nowMs)} at ${name}, so "${control.replace("_", " ")}" does not apply now. Nothing changed.`;
        throw new BureauError("not_allowed", message);
      }
      save({ ...order, course: steer(order.course, control, nowMs, amount) });
    },
  };

  const newId = (length: number) =>
    unusedCode(`${name}/${clock.nowMs()}/${random()}`, length, (id) => shelf.get(id) !== undefined);
  return { newId, find, save, panel };
}
