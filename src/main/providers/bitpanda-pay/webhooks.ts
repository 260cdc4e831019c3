import type { Clock } from "../../../shared/time.ts";
import { signedWebhooks } from "../bitpanda/events/deliveries.ts";
import { settlement } from "../bitpanda/events/meanings.ts";
import { readPayload, readTime } from "../bitpanda/events/payload.ts";
import { amountField, partField, textField } from "../reply-fields.ts";
import type { Webhooks } from "../signals.ts";
import type { Settings } from "./settings.ts";

const paramsField = partField({
  status: textField,
  amount: amountField,
  fiat: partField({ id: textField, amount: amountField }),
});

const settled = settlement("sent", (sum) => `Crypto Pay has sent the desk ${sum}.`);

/** Assumed: the page shows a settlement notice collapsed. It is taken to be like Whitelabel's, or to have a `fiat`. */
export function payWebhooks(
  settings: Settings,
  clock: Clock,
  currencyOf: (fiatId: string | null) => Promise<string | null>,
): Webhooks {
  return signedWebhooks(settings, clock, async (id, params) => {
    const payload = readPayload(params);
    const { status, amount, fiat } = paramsField.parse(params);
    const at = readTime(payload.timestamp);
    if (status !== null && payload.reference === null && payload.fiat_amount === null) {
      const signal = { about: "order", providerOrderId: payload.id, accountRemoteId: null } as const;
      return { id, at, type: "Transaction update", signals: [signal] };
    }
    const fiat_amount = payload.fiat_amount ?? fiat.amount ?? amount;
    if (!(payload.id ?? payload.reference ?? fiat_amount))
      return { id, at, type: "Another event", signals: [] };
    const fiat_symbol = payload.fiat_symbol ?? (await currencyOf(payload.fiat_id ?? fiat.id));
    return {
      id,
      at,
      type: "Settlement update",
      signals: settled({ ...payload, fiat_amount, fiat_symbol }, id),
    };
  });
}
