import type { Clock } from "../../../../shared/time.ts";
import type { JsonObject } from "../../json.ts";
import type { Webhooks } from "../../signals.ts";
import type { Settings } from "../settings.ts";
import { signedWebhooks } from "./deliveries.ts";
import { type Naming, readEvent } from "./event.ts";

/** A delivery does not name its type, so each is known by its fields. The first that fits counts. */
const TELLTALES: ReadonlyArray<readonly [type: string, ...fields: string[]]> = [
  ["account.top-up", "amount_to_deposit"],
  ["account.send-money", "amount_sent"],
  ["user.savings-plan-trade-notification", "savings_plan_transaction_status"],
  ["user.savings-plan-notification", "savings_plan_id", "external_transaction_id"],
  ["user.savings-plan-auto-cancel-notification", "operation_type"],
  ["user.crypto-transfer-notification", "transaction_type"],
  ["user.automated-order", "trade_id", "status"],
  ["user.update", "action"],
  ["report", "report_id"],
];

function typeOf(params: JsonObject): string {
  const [type] = TELLTALES.find(([, ...fields]) => fields.every((field) => field in params)) ?? [];
  if (type) return type;
  const isDesksOwn = "fiat_amount" in params && !("user_id" in params || "user_pid" in params);
  if (isDesksOwn && params.type === "deposit") return "account.top-up-success";
  return isDesksOwn && params.type === "withdrawal" ? "account.send-money-success" : "Another event";
}

export function bitpandaWebhooks(settings: Settings, clock: Clock, naming: Naming): Webhooks {
  return signedWebhooks(settings, clock, (id, params) =>
    readEvent({ id, type: typeOf(params), at: null }, params, naming),
  );
}
