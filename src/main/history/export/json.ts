import type { ExportedOrder } from "./columns.ts";

/** `{…about, "orders": […]}`, with an order to a line. */
export function* jsonChunks(batches: Iterable<ExportedOrder[]>, about: object): Generator<string> {
  yield JSON.stringify({ ...about, orders: [] }).slice(0, -"]}".length);
  let separator = "\n";
  for (const orders of batches) {
    yield separator + orders.map((order) => JSON.stringify(order)).join(",\n");
    separator = ",\n";
  }
  yield "\n]}\n";
}
