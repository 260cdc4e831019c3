import { z } from "zod";
import { approvalRulesSchema, approvalSchema } from "../approvals.ts";
import { LIMITS } from "../limits.ts";
import { orderSchema } from "../orders.ts";
import { call } from "./call.ts";

const nothing = z.object({});
const identified = z.object({ id: z.string() });

const listedSchema = approvalSchema.extend({
  isOwn: z.boolean(),
  /** Why the caller can neither approve nor reject it. Null if they can. */
  barred: z.string().nullable(),
});
export type ListedApproval = z.infer<typeof listedSchema>;

/** Any other call that a rule holds back fails with `awaiting_approval`; an order takes that status instead. */
export const approvalCalls = {
  "approvals.rules": call("read", nothing, approvalRulesSchema),
  "approvals.setRules": call("administer", approvalRulesSchema, approvalRulesSchema),
  /** `waiting` is oldest first; `ended` is the last few, newest first. */
  "approvals.list": call(
    "read",
    nothing,
    z.object({ waiting: z.array(listedSchema), ended: z.array(listedSchema) }),
  ),
  /** Does what was asked. Fails with `plan_changed`, and does nothing, if that is no longer what was shown. */
  "approvals.approve": call(
    "work",
    identified.extend({ fingerprint: z.string() }),
    z.object({ approval: approvalSchema, order: orderSchema.nullable() }),
  ),
  "approvals.reject": call(
    "work",
    identified.extend({ reason: z.string().trim().min(1, "Say why.").max(LIMITS.noteCharacters) }),
    approvalSchema,
  ),
  "approvals.withdraw": call("work", identified, approvalSchema),
};
