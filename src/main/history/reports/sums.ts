import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { type Amount, Decimal, toAmount } from "../../../shared/money.ts";
import type { Order } from "../../../shared/orders.ts";
import type { Fee } from "../../../shared/quotes.ts";
import type { ReportPart } from "./part.ts";
import { createTally, percentOf } from "./tally.ts";

type ByAsset = { asset: string };
type ByProvider = ByAsset & { provider: string };

const FLOWS = ["sent", "received", "transferred"] as const;
type Flow = (typeof FLOWS)[number];

function flowsOf({ kind, send, receive }: Order): [asset: string, Partial<Record<Flow, Amount>>][] {
  if (ORDER_KINDS[kind].oneSided) return [[send.asset, { transferred: send.amount }]];
  if (send.asset === receive.asset) return [[send.asset, { sent: send.amount, received: receive.amount }]];
  return [
    [send.asset, { sent: send.amount }],
    [receive.asset, { received: receive.amount }],
  ];
}

export function volumePart(): ReportPart<"volumeByAsset" | "volumeByDay" | "volumeByProvider"> {
  const byAsset = createTally<ByAsset, Flow>(FLOWS);
  const byDay = createTally<ByAsset & { day: string }, Flow>(FLOWS);
  const byProvider = createTally<ByProvider, Flow>(FLOWS);
  return {
    add({ order, day, provider, isSettled }) {
      if (!isSettled) return;
      for (const [asset, amounts] of flowsOf(order)) {
        byAsset.add({ asset }, amounts);
        byDay.add({ day, asset }, amounts);
        byProvider.add({ provider, asset }, amounts);
      }
    },
    finish: () => ({
      volumeByAsset: byAsset.rows(),
      volumeByDay: byDay.rows(),
      volumeByProvider: byProvider.rows(),
    }),
  };
}

const FEE_COLUMNS = {
  provider: ["providerFees", "paid"],
  network: ["networkFees", "paid"],
  desk: ["deskFees", "revenue"],
  revenue_share: ["revenueShare", "revenue"],
} as const satisfies Record<Fee["kind"], unknown>;
type FeeColumns = (typeof FEE_COLUMNS)[Fee["kind"]];

export function feePart(): ReportPart<"fees" | "feesByAsset"> {
  const byProvider = createTally<ByProvider, FeeColumns[0]>(
    Object.values(FEE_COLUMNS).map(([column]) => column),
  );
  const byAsset = createTally<ByAsset, FeeColumns[1]>(["paid", "revenue"]);
  return {
    add({ order, provider, isSettled }) {
      if (!isSettled) return;
      for (const { kind, asset, amount } of order.fees) {
        const [column, total] = FEE_COLUMNS[kind];
        byProvider.add({ provider, asset }, { [column]: amount });
        byAsset.add({ asset }, { [total]: amount });
      }
    },
    finish: () => ({ fees: byProvider.rows(), feesByAsset: byAsset.rows() }),
  };
}

export function quotedPart(): ReportPart<"quotedAgainstReceived"> {
  const sums = ["quoted", "received", "otherAmountSent"] as const;
  const tally = createTally<ByProvider, (typeof sums)[number]>(sums);
  return {
    add({ order: { kind, quoted, send, receive }, provider, isSettled }) {
      if (!isSettled || ORDER_KINDS[kind].oneSided || quoted?.receive.asset !== receive.asset) return;
      const otherAmountSent = new Decimal(send.amount).eq(quoted.send.amount) ? "0" : "1";
      const amounts = { quoted: quoted.receive.amount, received: receive.amount, otherAmountSent };
      tally.add({ provider, asset: receive.asset }, amounts);
    },
    finish: () => ({
      quotedAgainstReceived: tally.rows().map((row) => {
        const difference = toAmount(new Decimal(row.received).minus(row.quoted));
        const percent = percentOf(difference, row.quoted);
        return { ...row, otherAmountSent: Number(row.otherAmountSent), difference, percent };
      }),
    }),
  };
}
