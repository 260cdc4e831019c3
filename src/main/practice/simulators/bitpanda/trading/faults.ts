import { Decimal } from "../../../../../shared/money.ts";
import { type ContentFault, WORSE_SHARE } from "../../faults.ts";
import type { Call } from "../../simulator.ts";
import { uuidFrom } from "../envelope.ts";

export const REPLY_FAULTS = [
  "missing_field",
  "another_order",
  "blank_values",
  "clock_off",
] as const satisfies ContentFault[];
export const STATUS_FAULTS = ["unknown_status", "status_backwards"] as const satisfies ContentFault[];

/** `{"data": …}`, gone wrong as the call's fault says. `payout` names the field that holds what arrives. */
export function distorted({ fault }: Call, data: Record<string, unknown>, payout = ""): { data: object } {
  const { id, status, ...rest } = data;
  switch (fault) {
    case "missing_field":
      return { data: rest };
    case "another_order":
      return { data: { ...data, id: uuidFrom(`another than ${id}`), swap_offer_id: undefined } };
    case "blank_values":
      return { data: { ...Object.fromEntries(Object.keys(rest).map((key) => [key, ""])), id, status } };
    case "unknown_status":
      return { data: { ...data, status: "under_review" } };
    case "status_backwards":
      return { data: { ...data, status: "created" } };
    case "worse_amounts":
      return { data: { ...data, [payout]: new Decimal(String(data[payout])).times(WORSE_SHARE).toFixed(8) } };
    default:
      return { data };
  }
}
