import type { OrderStatus } from "../../../../shared/orders.ts";
import type { ListedReport, OrderReport } from "../../provider.ts";
import { plainText } from "../../provider-text.ts";

/** The words that trades, swaps and automated orders share. */
const STATUSES = new Map<string, OrderStatus>([
  ["in progress", "processing"],
  ["processing", "processing"],
  ["finished", "completed"],
  ["completed", "completed"],
  ["failed", "failed"],
  ["expired", "expired"],
  ["cancelled", "cancelled"],
  ["canceled", "cancelled"],
]);

export function statusOf(word: string | null): OrderStatus | null {
  return STATUSES.get(word?.toLowerCase().replace("_", " ") ?? "") ?? null;
}

/** A reason may come as a key, such as `user.transaction.trading.disabled`. */
export function reasonInWords(reason: string): string {
  return plainText(/\s/.test(reason) ? reason.replace(/\.$/, "") : reason.replace(/[._]+/g, " "));
}

/** The rows of a search, each with the user whose it is. `userId` is the one that was searched for, if any. */
export function listedReports<Row extends { id: string; user_id?: string | null }>(
  rows: Row[],
  userId: string | null,
  reportOfRow: (row: Row, reply: string) => Promise<OrderReport>,
): Promise<ListedReport[]> {
  return Promise.all(
    rows.map(async (row) => ({
      ...(await reportOfRow(row, JSON.stringify(row))),
      accountRemoteId: row.user_id ?? userId,
    })),
  );
}
