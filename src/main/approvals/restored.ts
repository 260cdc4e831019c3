import { saveOrder } from "../orders/book.ts";
import { inDoubt } from "../orders/doubt.ts";
import { getOrder } from "../orders/queries.ts";
import { withoutAttention } from "../orders/rules/attention.ts";
import { type Database, prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { saveApproval } from "./asking.ts";
import { waitingApprovals } from "./records.ts";
import { moved } from "./states.ts";

const CAUSE = "It waited for approval when the backup was made, and may have been approved and sent since.";

function predatesRestore(db: Database, approvalId: string): boolean {
  const sql = `SELECT 1 FROM audit WHERE subject = 'workspace' AND action = 'workspace.restored'
               AND seq > (SELECT max(seq) FROM audit WHERE subject = ?)`;
  return prepared(db, sql).get(`approval/${approvalId}`) !== undefined;
}

/** Approving such an order again could double it, so it stands as unknown. */
export function doubtRestoredOrders(context: Context): void {
  for (const record of waitingApprovals(context.db)) {
    if (record.request.kind !== "order" || !predatesRestore(context.db, record.id)) continue;
    const order = withoutAttention(getOrder(context.db, record.request.orderId), "awaiting_approval");
    const voided = moved(record, { to: "void", reason: CAUSE }, now(context));
    // It would have been sent on a later quote than the one kept, so a search for that one proves nothing.
    const change = inDoubt({ ...order, findable: false }, CAUSE, now(context));
    saveOrder(context, change, { alongside: () => saveApproval(context, voided) });
  }
}
