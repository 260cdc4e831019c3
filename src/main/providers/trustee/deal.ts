import type { z } from "zod";
import { type Asset, assetFacts } from "../../../shared/assets.ts";
import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";
import type { Fee } from "../../../shared/quotes.ts";
import { amountField, epochMsField, partField, textField, wordField } from "../reply-fields.ts";
import { type End, echoes } from "./codes.ts";

/** An estimate or an order: the protocol describes both with the same flat fields. */
export const dealSchema = partField({
  id: textField,
  status: textField,
  from: textField,
  to: textField,
  fromNetwork: textField,
  toNetwork: textField,
  fromAmount: amountField,
  toAmount: amountField,
  fromAmountReceived: amountField,
  fromFee: amountField,
  toFee: amountField,
  extraFromFee: amountField,
  extraToFee: amountField,
  fromRevenueShare: amountField,
  toRevenueShare: amountField,
  rateType: wordField,
  rateId: textField,
  rateIdExpirationTimestamp: epochMsField,
  payUrl: textField,
  payCryptoAddress: textField,
  payCryptoMemo: textField,
  toPaymentDetails: textField,
  toMemo: textField,
  fromTxHash: textField,
  toTxHash: textField,
});
export type Deal = z.infer<typeof dealSchema>;

export function isAboutPair(deal: Deal, { from, to }: { from: End; to: End }): boolean {
  return echoes(from, deal.from, deal.fromNetwork) && echoes(to, deal.to, deal.toNetwork);
}

function bankFee({ fromAmount, fromAmountReceived }: Deal, from: Asset | null): Amount | null {
  if (!from || !fromAmount || !fromAmountReceived) return null;
  const withheld = new Decimal(fromAmount).minus(fromAmountReceived);
  return withheld.gt("0") && assetFacts(from).kind !== "crypto" ? toAmount(withheld) : null;
}

/** In a reply every fee is an amount, also those that were asked for as fractions. */
export function feesOf(deal: Deal, from: Asset | null, to: Asset | null): Fee[] {
  const fees = [
    ["provider", "Bank fee", from, bankFee(deal, from)],
    ["provider", "Exchanger's fee", from, deal.fromFee],
    ["provider", "Exchanger's payout fee", to, deal.toFee],
    ["desk", "Desk's fee", from, deal.extraFromFee],
    ["desk", "Desk's payout fee", to, deal.extraToFee],
    ["revenue_share", "Desk's share of the exchanger's fee", from, deal.fromRevenueShare],
    ["revenue_share", "Desk's share of the payout fee", to, deal.toRevenueShare],
  ] as const;
  return fees.flatMap(([kind, label, asset, amount]) =>
    asset && amount ? [{ kind, label, asset, amount }] : [],
  );
}
