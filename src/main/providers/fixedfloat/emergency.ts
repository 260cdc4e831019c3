import { type Asset, assetFacts } from "../../../shared/assets.ts";
import type { Amount } from "../../../shared/money.ts";
import type { OrderAction } from "../../../shared/orders.ts";
import type { Concern } from "../provider.ts";
import type { WireOrder } from "./order.ts";

const REASONS: ReadonlyArray<readonly [word: string, phrase: string]> = [
  ["EXPIRED", "arrived after the deadline"],
  ["LESS", "is less than the order asked for"],
  ["MORE", "is more than the order asked for"],
  ["LIMIT", "is outside the provider's limits"],
];

export const REPEAT_DEPOSIT: Concern = {
  reason: "repeat_deposit",
  message: "A further deposit arrived at this order's address.",
  next: "Ask FixedFloat's support to exchange or refund it, and give them the provider's order id.",
  dismissible: true,
};

export function emergencyChoices({ emergency }: WireOrder): OrderAction[] {
  return emergency.status.includes("LIMIT") ? ["refund"] : ["exchange", "refund"];
}

export function emergencyConcern(order: WireOrder, asset: Asset | null): Concern {
  const phrases = REASONS.filter(([word]) => order.emergency.status.includes(word)).map(
    ([, phrase]) => phrase,
  );
  const cause =
    phrases.length > 0
      ? `The deposit ${new Intl.ListFormat("en-GB").format(phrases)}`
      : "FixedFloat stopped the order and gave no reason that Bureau knows";
  const figure = (amount: Amount) => (asset ? `${amount} ${assetFacts(asset).unit}` : amount);
  const figures = [
    order.from.tx.amount && `${figure(order.from.tx.amount)} was paid`,
    order.from.amount && `${figure(order.from.amount)} was expected`,
  ].filter(Boolean);
  return {
    reason: "provider_asks",
    message: figures.length > 0 ? `${cause}: ${figures.join(", and ")}.` : `${cause}.`,
    next: emergencyChoices(order).includes("exchange")
      ? "Exchange it at the current market rate, or have it refunded less the network fee."
      : "Have it refunded, less the network fee. It cannot be exchanged.",
    dismissible: false,
  };
}
