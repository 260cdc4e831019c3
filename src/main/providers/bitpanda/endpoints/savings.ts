import type { z } from "zod";
import { amountField, countField, textField, timeField } from "../../reply-fields.ts";
import { type Area, idField, many, one } from "../endpoint.ts";

const plan = {
  id: idField,
  user_id: textField,
  fiat_id: textField,
  asset_id: textField,
  fiat_amount: amountField,
  frequency: textField,
  day: countField,
  next_recurrence: timeField,
  status: textField,
  created_at: timeField,
};
export type Plan = z.infer<z.ZodObject<typeof plan>>;

export const SAVINGS = {
  create: {
    method: "POST",
    path: "/v2/savings-plan",
    acts: true,
    user: "required",
    headers: ["idempotency-key"],
    body: ["asset_id", "fiat_id", "amount", "frequency", "day", "external_tx_id"],
    reply: one(plan),
  },
  search: {
    method: "GET",
    path: "/v2/savings-plan",
    query: ["id", "user_id", "status", "page", "page_size"],
    reply: many(plan),
    assumed: "reply",
  },
  cancel: {
    method: "PATCH",
    path: "/v2/savings-plan/{savings_plan_id}",
    acts: true,
    user: "required",
    body: ["status"],
    reply: one(plan),
    assumed: "reply",
  },
  confirm: {
    method: "PATCH",
    path: "/v2/savings-plan/transaction/{external_transaction_id}/confirm",
    acts: true,
    reply: one({ external_transaction_id: textField, status: textField }),
    assumed: "reply",
  },
  nextRecurrence: {
    method: "GET",
    path: "/v1/savings-plan/next-recurrence",
    query: ["frequency", "day"],
    reply: one({ next_recurrence: timeField }),
    assumed: "reply",
  },
} as const satisfies Area;
