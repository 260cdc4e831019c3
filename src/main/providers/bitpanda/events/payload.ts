import { z } from "zod";
import { type Instant, toInstant } from "../../../../shared/time.ts";
import { isJsonObject, type JsonObject, readJsonObject } from "../../json.ts";
import { plainText } from "../../provider-text.ts";
import { amountField, figureField, readEpochMs, textField, timeField } from "../../reply-fields.ts";

const lineField = textField.transform((text) => text && plainText(text));
const constantField = lineField.transform((text) => text?.toLowerCase() ?? null);

/** The fields of every kind of event that Bureau reads. Version 1 writes ids as integers; they become text. */
const payloadSchema = z.object({
  id: lineField,
  pid: lineField,
  user_id: lineField,
  user_pid: lineField,
  reference: lineField,
  timestamp: lineField,
  trade_id: lineField,
  report_id: lineField,
  fiat_id: lineField,
  fiat_symbol: lineField,
  fiat_amount: amountField,
  fiat_balance: figureField,
  amount_to_deposit: amountField,
  amount_sent: amountField,
  asset_id: lineField,
  asset_symbol: lineField,
  asset_amount: amountField,
  savings_plan_id: lineField,
  saving_plan_id: lineField,
  external_transaction_id: lineField,
  savings_plan_frequency: constantField,
  savings_plan_transaction_confirmation_deadline: lineField,
  savings_plan_transaction_status: constantField,
  error_message: lineField,
  transaction_type: constantField,
  transaction_status: constantField,
  tax_declaration_status: constantField,
});
export type Payload = z.infer<typeof payloadSchema>;

/** An event's fields, whether they come as an object, as JSON in a string, or under a webhook's `params`. */
export function fieldsOf(value: unknown): JsonObject {
  const fields = typeof value === "string" ? readJsonObject(value) : value;
  if (!isJsonObject(fields)) return {};
  return isJsonObject(fields.params) ? fields.params : fields;
}

export function readPayload(fields: JsonObject): Payload {
  const payload = payloadSchema.parse(fields);
  return { ...payload, id: payload.id ?? payload.pid, user_id: payload.user_id ?? payload.user_pid };
}

/** Unix time or ISO 8601. A time without a zone is UTC, as the page's example of a missed deadline shows. */
export function readTime(text: string | null): Instant | null {
  const atMs = timeField.parse(text) ?? readEpochMs(text);
  return atMs === null ? null : toInstant(atMs);
}
