import { BureauError } from "../../../../shared/errors.ts";
import type { OrderPanel, SimulatedOrder } from "../simulator.ts";

type Seen = Pick<SimulatedOrder, "id" | "status"> & Partial<SimulatedOrder>;

/** For orders that run their course by themselves. */
export function unsteeredPanel(orders: () => Seen[]): OrderPanel {
  return {
    orders: () => orders().map((order) => ({ token: null, payoutAddress: "", actions: [], ...order })),
    controls: () => [],
    control(id) {
      throw new BureauError("not_allowed", `Order ${id} runs its own course, so there is nothing to steer.`);
    },
  };
}
