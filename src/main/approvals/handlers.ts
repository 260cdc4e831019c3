import type { Handlers } from "../workspace/context.ts";
import { approve, personAt, reject, withdraw } from "./deciding.ts";
import { type ApprovalRecord, endedApprovals, readRules, waitingApprovals } from "./records.ts";
import { setRules } from "./rules.ts";
import { barTo } from "./states.ts";

export const approvalHandlers = {
  "approvals.rules": ({ db }) => readRules(db),
  "approvals.setRules": setRules,
  "approvals.list"(context) {
    const person = personAt(context);
    const listed = (record: ApprovalRecord) => ({
      ...record,
      isOwn: record.askedBy.id === person?.id,
      barred: barTo(record, person),
    });
    return {
      waiting: waitingApprovals(context.db).map(listed),
      ended: endedApprovals(context.db).map(listed),
    };
  },
  "approvals.approve": approve,
  "approvals.reject": reject,
  "approvals.withdraw": withdraw,
} satisfies Partial<Handlers>;
