import { z } from "zod";
import type { Asset } from "../../../../shared/assets.ts";
import { amountSchema, Decimal } from "../../../../shared/money.ts";
import { type Catalogue, cachedCatalogue } from "../../catalogue.ts";
import { isJsonObject } from "../../json.ts";
import { plainText } from "../../provider-text.ts";
import {
  amountField,
  flagField,
  listField,
  partField,
  readAmount,
  textField,
  timeField,
  wordField,
} from "../../reply-fields.ts";
import type { Api } from "../api.ts";
import { type Call, listOf, Refusal } from "../calls.ts";
import { describeTime } from "../reply-fields.ts";

const byCurrencySchema = z.record(z.string(), amountSchema);
const tariffSchema = z.object({
  medium: z.string().nullable(),
  currencies: z.array(z.string()),
  percent: amountSchema.nullable(),
  fixedFees: byCurrencySchema,
  minimumFees: byCurrencySchema,
});
export type Tariff = z.infer<typeof tariffSchema>;

const methodSchema = z.object({
  in: tariffSchema,
  out: tariffSchema,
  /** Both are of what is exchanged, before fees. The limits are the trader's own. */
  minimums: byCurrencySchema,
  limits: byCurrencySchema,
  /** Why this trader cannot use it now, each completing "… takes no such trade now:". */
  obstacles: z.array(z.string()),
});
export type PaymentMethod = z.infer<typeof methodSchema>;

const byCurrencyField = z
  .unknown()
  .optional()
  .transform((amounts) => {
    const entries = Object.entries(isJsonObject(amounts) ? amounts : {}).flatMap(([code, value]) => {
      const amount = readAmount(value);
      return amount === null ? [] : [[code, amount] as const];
    });
    return Object.fromEntries(entries);
  });
const codesField = listField(wordField).transform((codes) => codes.filter((code) => code !== null));

const obstacleField = partField({ reasonCode: textField, delayEnd: timeField, tradeId: textField }).transform(
  ({ reasonCode, delayEnd, tradeId }) => {
    switch (reasonCode) {
      case "forced_delay":
        return `the customer must wait${delayEnd === null ? "" : ` until ${describeTime(delayEnd)}`}`;
      case "trade_in_progress":
        return `the customer's ${tradeId === null ? "open trade" : `trade ${plainText(tradeId)}`} must end first`;
      case "limits_exceeded":
        return "it would exceed the customer's limits";
      case "country_not_supported":
        return "it does not serve the customer's country";
      default:
        return `its reason is "${plainText(reasonCode ?? "")}"`;
    }
  },
);

const wireMethodSchema = partField({
  inMedium: textField,
  inCurrencies: codesField,
  inPercentageFee: amountField,
  inFixedFees: byCurrencyField,
  minimumInFees: byCurrencyField,
  outMedium: textField,
  outCurrencies: codesField,
  outPercentageFee: amountField,
  outFixedFees: byCurrencyField,
  minimumOutFees: byCurrencyField,
  minimumInAmounts: byCurrencyField,
  limitInAmounts: byCurrencyField,
  canTrade: flagField,
  cannotTradeReasons: listField(obstacleField),
}).transform((method): PaymentMethod => {
  const tariff = (side: "in" | "out"): Tariff => ({
    medium: method[`${side}Medium`],
    currencies: method[`${side}Currencies`],
    percent: method[`${side}PercentageFee`],
    fixedFees: method[`${side}FixedFees`],
    minimumFees: side === "in" ? method.minimumInFees : method.minimumOutFees,
  });
  const reasons = method.cannotTradeReasons.length > 0 ? method.cannotTradeReasons : ["it gives no reason"];
  return {
    in: tariff("in"),
    out: tariff("out"),
    minimums: method.minimumInAmounts,
    limits: method.limitInAmounts,
    obstacles: method.canTrade === false ? reasons : [],
  };
});

export function fetchPaymentMethods(call: Call): Promise<PaymentMethod[]> {
  return call("payment methods", {}, listOf(wireMethodSchema));
}

/** None where Coinify will not tell. A quote can do without them, and then speaks for itself. */
export function paymentMethodsIfTold(call: Call): Promise<PaymentMethod[]> {
  return fetchPaymentMethods(call).catch((error: unknown) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
}

/** The methods as anyone sees them: with no trader's limits. */
export function publicPaymentMethods(api: Api): Catalogue<PaymentMethod[]> {
  return cachedCatalogue(api, {
    key: `payment methods ${api.settings.baseUrl}`,
    schema: z.array(methodSchema),
    fetch: () => paymentMethodsIfTold(api.anonymous),
    index: (methods) => methods,
  });
}

/** Assumed: the fixed and the percentage fee add up, and the minimum applies to their sum. */
export function listedFee(tariff: Tariff, asset: Asset, amount: Decimal): Decimal {
  const fee = amount
    .times(tariff.percent ?? 0)
    .div(100)
    .plus(tariff.fixedFees[asset] ?? 0);
  return Decimal.max(fee, tariff.minimumFees[asset] ?? 0);
}

/** The amount that comes to `total` with its listed fee added (sign 1) or taken off (sign -1). */
export function beforeListedFee(tariff: Tariff, asset: Asset, total: Decimal, sign: 1 | -1): Decimal {
  const less = (fee = "0") => total.minus(new Decimal(fee).times(sign));
  const byPercent = less(tariff.fixedFees[asset]).div(
    new Decimal(tariff.percent ?? 0).times(sign).div(100).plus(1),
  );
  const byMinimum = less(tariff.minimumFees[asset]);
  return sign === 1 ? Decimal.min(byPercent, byMinimum) : Decimal.max(byPercent, byMinimum);
}
