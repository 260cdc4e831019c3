import type { OrderKind } from "../../../../shared/instructions.ts";
import type { Dealing, Venue } from "./dealing.ts";
import { limitOrders } from "./limit-orders.ts";
import { swaps } from "./swaps.ts";
import { trades } from "./trades.ts";

// biome-ignore format: one line for each kind
export const DEALINGS: ReadonlyArray<readonly [OrderKind, (venue: Venue) => Dealing]> = [
  ["trade", trades],
  ["swap", swaps],
  ["limit_order", limitOrders],
];
