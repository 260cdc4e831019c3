import { createHmac } from "node:crypto";
import type { Amount } from "../../../../shared/money.ts";
import type { Destination, OrderAction, OrderStatus, Transaction } from "../../../../shared/orders.ts";
import type { Concern, OrderReport } from "../../provider.ts";
import { onOurClock } from "../../provider-clock.ts";
import { detailsOf, plainText, safeLink } from "../../provider-text.ts";
import type { Api } from "../api.ts";
import { furtherBankFacts, numberOf } from "../bank-accounts.ts";
import { isSandbox, type Settings } from "../settings.ts";
import type { Trade, Transfer } from "./trade.ts";

const STATUSES = new Map<string, OrderStatus>([
  ["awaiting_transfer_in", "awaiting_deposit"],
  ["payment_authorized", "deposit_seen"],
  ["processing", "exchanging"],
  ["reviewing", "on_hold"],
  ["completed", "completed"],
  ["completed_test", "completed"],
  ["expired", "expired"],
  ["cancelled", "cancelled"],
  ["rejected", "failed"],
]);
const PAID_BY = new Map([
  ["card", "Card"],
  ["bank", "Bank transfer"],
]);

/** With a shared secret, an address that is not signed is as bad as one that is signed wrongly. Assumed: hex. */
function isVouchedFor({ sharedSecret }: Settings, address: string | null, signature: string | null): boolean {
  if (!sharedSecret || address === null) return true;
  return signature?.toLowerCase() === createHmac("sha256", sharedSecret).update(address).digest("hex");
}

function forgedAddress(name: string): Concern {
  return {
    reason: "address_changed",
    message: `An address in ${name}'s reply does not carry the signature of the shared secret, so it may be forged.`,
    next: `Pay nothing. Check the shared secret in Settings, and cancel the order or settle it with ${name}'s support.`,
    dismissible: false,
  };
}

function destinationOf({ details }: Transfer): Destination {
  return { address: details.account ?? numberOf(details.bankAccount), memo: details.memo };
}

function depositOf(
  { wire }: Api,
  { transferIn, quoteExpireTime }: Trade,
  isTrusted: boolean,
): OrderReport["deposit"] {
  const { redirectUrl, referenceText, bankAccount } = transferIn.details;
  const byBank = transferIn.medium === "bank";
  const bank = {
    holder: bankAccount.holder.name,
    bankName: bankAccount.bank.name,
    bic: bankAccount.account.bic,
    reference: referenceText,
    more: furtherBankFacts(bankAccount),
  };
  return {
    ...(isTrusted ? destinationOf(transferIn) : { address: null, memo: null }),
    url: safeLink(redirectUrl),
    // A bank transfer takes longer than any quote lasts, and is priced when it arrives.
    deadline: byBank ? null : onOurClock(quoteExpireTime, wire.clockOffsetMs()),
    requiredConfirmations: null,
    bank: byBank ? bank : null,
  };
}

/** `outAmount` is the last word, unless it is the payout before its fee. */
function arriving({ outAmount, outAmountExpected, transferOut }: Trade): Amount | null {
  if (outAmount !== null && outAmount !== transferOut.sendAmount) return outAmount;
  return transferOut.receiveAmount ?? outAmount ?? outAmountExpected;
}

function transactionOf({ details }: Transfer, amount: Amount | null): Transaction | null {
  return details.transaction === null
    ? null
    : { hash: details.transaction, amount, fee: null, confirmations: null };
}

function actionsOf(settings: Settings, { state, transferIn }: Trade): OrderAction[] {
  if (state !== "awaiting_transfer_in") return [];
  if (!isSandbox(settings)) return ["cancel"];
  return transferIn.medium === "bank" ? ["cancel", "fund", "complete"] : ["cancel", "complete"];
}

export function toReport(api: Api, trade: Trade, reply: string): OrderReport {
  const { name, settings, wire } = api;
  const { state, transferIn, transferOut } = trade;
  const [paid, got] = [transferIn.details, transferOut.details];
  const status = STATUSES.get(state ?? "") ?? null;
  const isTrusted =
    isVouchedFor(settings, paid.account, paid.accountSignature) &&
    // The payout address is the desk's own, and is compared with its record whether or not it is signed.
    (got.accountSignature === null || isVouchedFor(settings, got.account, got.accountSignature));
  const refundAddress = isVouchedFor(settings, paid.refundAccount, paid.refundAccountSignature)
    ? paid.refundAccount
    : null;
  const [sent, received] = [transferIn.sendAmount ?? trade.inAmount, arriving(trade)];
  return {
    providerOrderId: trade.id,
    status,
    providerStatus: state && plainText(state),
    createdAt: onOurClock(trade.createTime, wire.clockOffsetMs()),
    kind: "exchange",
    rate: null,
    send: { asset: trade.inCurrency ?? transferIn.currency, amount: sent },
    receive: { asset: trade.outCurrency ?? transferOut.currency, amount: received },
    fees: [],
    details: detailsOf({
      "Paid by": PAID_BY.get(transferIn.medium ?? ""),
      "Test payment": state === "completed_test" ? "No real money moved" : null,
    }),
    deposit: depositOf(api, trade, isTrusted),
    payout: destinationOf(transferOut),
    refund: { address: refundAddress, memo: null },
    transactions: {
      deposit: transactionOf(transferIn, sent),
      payout: transactionOf(transferOut, received),
      refund: null,
    },
    email: trade.traderEmail,
    actions: actionsOf(settings, trade),
    concerns:
      !isTrusted && (status ?? "awaiting_deposit") === "awaiting_deposit" ? [forgedAddress(name)] : [],
    reply,
  };
}
