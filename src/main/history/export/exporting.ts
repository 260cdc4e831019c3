import type { ExportFormat } from "../../../shared/contract/history-files.ts";
import type { OrderFilter } from "../../../shared/contract/orders.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { Instant } from "../../../shared/time.ts";
import { type FileContent, type FileSink, writeFile } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { countOrders, walkOrders } from "../listing.ts";
import { type ExportedOrder, toExported } from "./columns.ts";

export interface ExportRequest {
  sink: FileSink;
  format: ExportFormat;
  filter: OrderFilter;
  limit?: number | undefined;
  isPractice: boolean;
  exportedAt: Instant;
  ordersPerSheet?: number;
}

/** Gives the next `count` orders, a few at a time. */
type Take = (count: number) => Generator<ExportedOrder[]>;

/** Small enough that a batch and its text die young, which keeps the heap flat. */
const BATCH_ORDERS = 20;

async function contentOf(request: ExportRequest, total: number, take: Take): Promise<FileContent> {
  const { format, isPractice, exportedAt, filter, ordersPerSheet = LIMITS.ordersPerSheet } = request;
  if (format === "csv") return (await import("./csv.ts")).csvChunks(take(total));
  if (format === "json") {
    const about = { mode: isPractice ? "Practice" : "Live", exportedAt, filter };
    return (await import("./json.ts")).jsonChunks(take(total), about);
  }
  const sheets = Array.from({ length: Math.ceil(total / ordersPerSheet) || 1 }, (_, at) =>
    take(Math.min(ordersPerSheet, total - at * ordersPerSheet)),
  );
  return (await import("./xlsx.ts")).workbookStream(isPractice ? "Practice orders" : "Orders", sheets);
}

/** A task. Gives the number of orders that it wrote. */
export async function exportHistory(request: ExportRequest, job: Job): Promise<number> {
  const { sink, filter, limit = Number.POSITIVE_INFINITY, isPractice } = request;
  const db = job.openDatabase({ readonly: true });
  // One snapshot for the count and the walk. A reader holds up no writer.
  db.exec("BEGIN");
  job.progress("Counting orders", 0);
  const total = Math.min(countOrders(db, filter), limit);
  const orders = walkOrders(db, filter);
  let done = 0;

  function* take(count: number): Generator<ExportedOrder[]> {
    let batch: ExportedOrder[] = [];
    for (let left = count; left > 0; left--) {
      const next = orders.next();
      if (next.done) throw new Error("The snapshot held fewer orders than it counted.");
      job.progress("Writing orders", done++, total);
      if (batch.push(toExported(next.value, isPractice)) < BATCH_ORDERS && left > 1) continue;
      yield batch;
      batch = [];
    }
  }

  try {
    await writeFile(sink, await contentOf(request, total, take));
    return total;
  } finally {
    orders.return(undefined);
  }
}
