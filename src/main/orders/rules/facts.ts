import { assetFacts, describeAsset } from "../../../shared/assets.ts";
import type { BankDetails, Destination, Order, Transaction } from "../../../shared/orders.ts";
import { MINUTE_MS } from "../../../shared/time.ts";
import type { OrderReport } from "../../providers/provider.ts";
import { showsDeposit, takesDeposit } from "./progress.ts";

/** A deadline is carried over from the provider's clock at every poll, and wavers by the latency. */
const DEADLINE_DRIFT_MS = MINUTE_MS;
const BECH32_ADDRESS = /^(bc|ltc)1/i;

/** Why a report cannot be about this order; null if it can. */
export function mismatch(order: Order, report: OrderReport): string | null {
  if (order.providerOrderId !== null && report.providerOrderId !== order.providerOrderId) {
    return `it is about order ${report.providerOrderId}, not ${order.providerOrderId}`;
  }
  for (const side of ["send", "receive"] as const) {
    const [known, reported] = [order[side].asset, report[side].asset];
    if (reported !== null && reported !== known)
      return `it names ${describeAsset(reported)}, not ${describeAsset(known)}`;
  }
  return null;
}

type Leg = "deposit" | "payout" | "refund";

function sameAddress(order: Order, leg: Leg, reported: string, exactly: boolean): boolean {
  const known = order[leg].address ?? reported;
  const { network } = assetFacts(leg === "payout" ? order.receive.asset : order.send.asset);
  const ignoresCase = !exactly && (network?.evm || BECH32_ADDRESS.test(known));
  return ignoresCase ? known.toLowerCase() === reported.toLowerCase() : known === reported;
}

export function changesOfLeg(order: Order, report: OrderReport, leg: Leg, exactly: boolean): string[] {
  const { address, memo } = report[leg];
  // The desk chose the payout's memo, even where it chose none.
  const memoIsKnown = order[leg].memo !== null || (leg === "payout" && order.quoted !== null);
  return [
    address !== null && !sameAddress(order, leg, address, exactly) && `another ${leg} address (${address})`,
    memo !== null && memoIsKnown && memo !== order[leg].memo && `another ${leg} memo (${memo})`,
  ].filter((change) => change !== false);
}

function changesOfBank(order: Order, report: OrderReport): string[] {
  const names = { holder: "account holder", bic: "BIC", reference: "transfer reference" } as const;
  return (["holder", "bic", "reference"] as const).flatMap((key) => {
    const [known, reported] = [order.deposit.bank?.[key], report.deposit.bank?.[key]];
    return known && reported && known !== reported ? [`another ${names[key]} (${reported})`] : [];
  });
}

/** Every way in which a report would send money somewhere else than the record says. */
export function changedDestinations(order: Order, report: OrderReport, exactly: boolean): string[] {
  const { url } = report.deposit;
  // Until a refund is asked for, its address is only a note of the desk's.
  const refundAsked = order.status === "refunding" || order.pendingAction === "refund";
  return [
    ...changesOfLeg(order, report, "deposit", exactly),
    ...(url !== null && url !== (order.deposit.url ?? url) ? [`another payment page (${url})`] : []),
    ...changesOfBank(order, report),
    ...changesOfLeg(order, report, "payout", exactly),
    ...(refundAsked ? changesOfLeg(order, report, "refund", exactly) : []),
  ];
}

function preferring(first: Destination, second: Destination): Destination {
  return { address: first.address ?? second.address, memo: first.memo ?? second.memo };
}

function mergeBank(known: BankDetails | null, reported: BankDetails | null | undefined): BankDetails | null {
  if (!known || !reported) return known ?? reported ?? null;
  return {
    holder: known.holder ?? reported.holder,
    bankName: known.bankName ?? reported.bankName,
    bic: known.bic ?? reported.bic,
    reference: known.reference ?? reported.reference,
    more: known.more.length > 0 ? known.more : reported.more,
  };
}

/** Items with the same key are replaced where they stand, and none is dropped. */
function mergeBy<Item>(keyOf: (item: Item) => string, known: Item[], reported: Item[] = []): Item[] {
  return [...new Map([...Map.groupBy(known, keyOf), ...Map.groupBy(reported, keyOf)]).values()].flat();
}

function mergeTransaction(known: Transaction | null, reported: Transaction | null): Transaction | null {
  if (!known || !reported) return reported ?? known;
  return {
    hash: reported.hash ?? known.hash,
    amount: reported.amount ?? known.amount,
    fee: reported.fee ?? known.fee,
    confirmations: reported.confirmations ?? known.confirmations,
  };
}

function mergeDeadline(order: Order, report: OrderReport): string | null {
  const [known, reported] = [order.deposit.deadline, report.deposit.deadline];
  if (known === null || reported === null) return reported ?? known;
  const hasMoved = Math.abs(Date.parse(reported) - Date.parse(known)) > DEADLINE_DRIFT_MS;
  return hasMoved && report.status === "awaiting_deposit" ? reported : known;
}

/** Fills in where money goes. What is on record stays. */
export function withDestinations(order: Order, report: OrderReport): Order {
  const { deposit } = order;
  return {
    ...order,
    deposit: {
      ...deposit,
      ...preferring(deposit, report.deposit),
      url: deposit.url ?? report.deposit.url,
      bank: mergeBank(deposit.bank, report.deposit.bank),
    },
    payout: preferring(order.payout, report.payout),
    refund: preferring(report.refund, order.refund),
  };
}

/** Takes over what a report knows. A blank never replaces a known value. */
export function withFacts(order: Order, report: OrderReport): Order {
  const { transactions: known } = order;
  const { transactions: reported } = report;
  return {
    ...order,
    paid: order.paid || (takesDeposit(order) && showsDeposit(report)),
    rate: report.rate ?? order.rate,
    send: { ...order.send, amount: report.send.amount ?? order.send.amount },
    receive: { ...order.receive, amount: report.receive.amount ?? order.receive.amount },
    fees: mergeBy(({ kind, asset }) => `${kind} ${asset}`, order.fees, report.fees),
    details: mergeBy(({ label }) => label, order.details, report.details),
    deposit: {
      ...order.deposit,
      deadline: mergeDeadline(order, report),
      requiredConfirmations: report.deposit.requiredConfirmations ?? order.deposit.requiredConfirmations,
    },
    transactions: {
      deposit: mergeTransaction(known.deposit, reported.deposit),
      payout: mergeTransaction(known.payout, reported.payout),
      refund: mergeTransaction(known.refund, reported.refund),
    },
    email: report.email ?? order.email,
  };
}
