import type { Asset } from "../../../shared/assets.ts";
import type { Amount } from "../../../shared/money.ts";
import type { OrderAction, OrderStatus, Transaction } from "../../../shared/orders.ts";
import type { Concern, OrderReport } from "../provider.ts";
import { plainText, safeLink } from "../provider-text.ts";
import { type Deal, feesOf } from "./deal.ts";
import type { Settings } from "./settings.ts";

const STATUSES = new Map<string, OrderStatus>([
  ["WAITING", "awaiting_deposit"],
  ["RECEIVED", "deposit_seen"],
  ["EXCHANGING", "exchanging"],
  ["SENDING", "sending"],
  ["COMPLETED", "completed"],
  ["NOT_ENTIRE_WITHDRAW", "partly_paid"],
  ["REFUNDED", "refunded"],
  ["EXPIRED", "expired"],
  ["CANCELED", "cancelled"],
  ["FAILED", "failed"],
  ["HOLDED", "on_hold"],
]);

const UNSAFE_PAYMENT_PAGE: Concern = {
  reason: "provider_asks",
  message: "The exchanger's payment page is not an https link, so Bureau does not offer it.",
  next: "Do not pay. Ask the exchanger for a secure link, or let the order expire.",
  dismissible: true,
};

function actionsFor(status: OrderStatus | null, urls: Settings["urls"]): OrderAction[] {
  if (status === "awaiting_deposit" && urls.cancel) return ["cancel"];
  return status === "expired" && urls.restore ? ["restore"] : [];
}

function transactionOf(hash: string | null, amount: Amount | null): Transaction | null {
  return hash === null && amount === null ? null : { hash, amount, fee: null, confirmations: null };
}

export function toReport(
  deal: Deal & { id: string },
  { from, to }: { from: Asset | null; to: Asset | null },
  reply: string,
  urls: Settings["urls"],
): OrderReport {
  // Only the reply to a create gets here with no status.
  const status =
    deal.status === null ? "awaiting_deposit" : (STATUSES.get(deal.status.toUpperCase()) ?? null);
  // While an order is partly paid, `toAmount` is what has gone out so far, and not what is owed.
  const [owed, paidSoFar] = status === "partly_paid" ? [null, deal.toAmount] : [deal.toAmount, null];
  const url = safeLink(deal.payUrl);
  const cannotBePaid =
    status === "awaiting_deposit" && deal.payUrl !== null && !url && !deal.payCryptoAddress;
  return {
    providerOrderId: deal.id,
    status,
    providerStatus: deal.status && plainText(deal.status),
    createdAt: null,
    rate: deal.rateType === "FIXED" ? "fixed" : deal.rateType === "FLOATING" ? "floating" : null,
    send: { asset: from, amount: deal.fromAmount },
    receive: { asset: to, amount: owed },
    fees: feesOf(deal, from, to),
    deposit: {
      address: deal.payCryptoAddress,
      memo: deal.payCryptoMemo,
      url,
      deadline: null,
      requiredConfirmations: null,
    },
    payout: { address: deal.toPaymentDetails, memo: deal.toMemo },
    refund: { address: null, memo: null },
    transactions: {
      deposit: transactionOf(deal.fromTxHash, null),
      payout: transactionOf(deal.toTxHash, paidSoFar),
      refund: null,
    },
    email: null,
    actions: actionsFor(status, urls),
    concerns: cannotBePaid ? [UNSAFE_PAYMENT_PAGE] : [],
    reply,
  };
}
