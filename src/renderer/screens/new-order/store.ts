import type { Asset } from "../../../shared/assets.ts";
import { type Problem, toProblem } from "../../../shared/errors.ts";
import type { Order } from "../../../shared/orders.ts";
import type { Comparison, PayMethod, RankedQuote, RateKind, Side } from "../../../shared/quotes.ts";
import { call } from "../../desk/call.ts";
import { onDeskEvent } from "../../desk/events.ts";
import { createDeskStore } from "../../desk/workspace.ts";

/** Long enough to finish typing a number: every comparison spends some of each provider's budget. */
const PAUSE_MS = 700;
/** On the way to `0.05`: not worth an error yet. */
const UNFINISHED_AMOUNT = /^\s*0?[.,]?0*\s*$/;

export interface Trade {
  from: Asset | null;
  to: Asset | null;
  side: Side;
  /** As typed. */
  amount: string;
  rate: RateKind;
  customerId: string | null;
  pay: PayMethod;
  promoCode: string;
}

export interface Payout {
  address: string;
  /** One of the accounts that the quote offers. */
  account: string | null;
  memo: string;
  noMemo: boolean;
  refundAddress: string;
  reference: string;
}

interface Draft {
  trade: Trade;
  payout: Payout;
  /** The id of the comparison that was asked for the trade as it now stands. */
  askedId: string | null;
  asking: boolean;
  /** The last one heard. It stays on screen, out of reach, until its successor comes. */
  comparison: Comparison | null;
  problem: Problem | null;
  /** A connection rather than a quote, so that the choice outlives a refresh. */
  chosenConnection: string | null;
}

const NO_PAYOUT: Payout = {
  address: "",
  account: null,
  memo: "",
  noMemo: false,
  refundAddress: "",
  reference: "",
};
const NOT_ASKED = { askedId: null, asking: false, problem: null, chosenConnection: null };

export const useDraft = createDeskStore<Draft>(() => ({
  trade: {
    from: null,
    to: null,
    side: "send",
    amount: "",
    rate: "floating",
    customerId: null,
    pay: "bank",
    promoCode: "",
  },
  payout: NO_PAYOUT,
  comparison: null,
  ...NOT_ASKED,
}));

let pause: ReturnType<typeof setTimeout> | undefined;
let answering: Promise<void> = Promise.resolve();

export function isCurrent({ comparison, askedId }: Draft): boolean {
  return comparison?.id === askedId;
}

export function chosenQuote(draft: Draft): RankedQuote | undefined {
  if (!isCurrent(draft)) return undefined;
  return draft.comparison?.quotes.find(
    ({ connection, unplaceable }) => connection === draft.chosenConnection && !unplaceable,
  );
}

/** A customer's only account needs no choosing. */
export function chosenAccount(
  choices: ReadonlyArray<{ address: string }>,
  { account }: Payout,
): string | undefined {
  return choices.find(({ address }) => choices.length === 1 || address === account)?.address;
}

export function chooseQuote({ connection }: RankedQuote): void {
  useDraft.setState({ chosenConnection: connection });
}

async function ask(trade: Trade): Promise<void> {
  const { from, to } = trade;
  const customerId = trade.customerId ?? undefined;
  if (!from || !to) {
    const field = from ? "to" : "from";
    useDraft.setState({ problem: { code: "invalid_asset", field, message: "Choose an asset." } });
    return;
  }
  const id = crypto.randomUUID();
  const settle = (outcome: (draft: Draft) => Partial<Draft>) =>
    useDraft.setState((draft) => (draft.askedId === id ? { asking: false, ...outcome(draft) } : draft));
  useDraft.setState({ askedId: id, asking: true, problem: null });
  try {
    const comparison = await call("quotes.compare", { ...trade, id, from, to, customerId });
    const best = comparison.quotes.find(({ unplaceable }) => !unplaceable);
    // A quote that looks too good is never chosen for the operator.
    const suggested = best && !best.farAheadPercent ? best.connection : null;
    settle(({ chosenConnection }) => ({ comparison, chosenConnection: chosenConnection ?? suggested }));
  } catch (error) {
    settle(() => ({ askedId: null, comparison: null, problem: toProblem(error) }));
  }
}

/** Asks every connection about the trade as it stands, or waits for the answers that are on their way. */
export function compare(): Promise<void> {
  clearTimeout(pause);
  const { trade, asking } = useDraft.getState();
  if (!asking) answering = ask(trade);
  return answering;
}

/** Spends no budget on a question that is being answered, or whose answers all still stand. */
export async function compareUnlessAnswered(): Promise<void> {
  const draft = useDraft.getState();
  const quotes = (isCurrent(draft) && draft.comparison?.quotes) || [];
  const standing = quotes.length > 0 && quotes.every(({ expiresAt }) => Date.parse(expiresAt) > Date.now());
  if (!standing || draft.asking) await compare();
}

export function editTrade(change: Partial<Trade>): void {
  const before = useDraft.getState();
  const trade = { ...before.trade, ...change };
  if (JSON.stringify(trade) === JSON.stringify(before.trade)) return;
  // What was said about a memo was said about one network.
  const payout = trade.to === before.trade.to ? before.payout : { ...before.payout, memo: "", noMemo: false };
  // One customer's proceeds must never go to the address that was typed for another.
  const isAnothers = before.trade.customerId !== null && trade.customerId !== before.trade.customerId;
  useDraft.setState({ trade, payout: isAnothers ? NO_PAYOUT : payout, ...NOT_ASKED });
  clearTimeout(pause);
  if (trade.from && trade.to && !UNFINISHED_AMOUNT.test(trade.amount)) pause = setTimeout(compare, PAUSE_MS);
}

/** For the screen's other forms, which share the customer but must not set off a comparison. */
export function chooseCustomer(customerId: string | null): void {
  editTrade({ customerId });
  clearTimeout(pause);
}

/** The amount stays with its asset: 0.05 BTC to send becomes 0.05 BTC to receive. */
export function swapAssets(): void {
  const { from, to, side } = useDraft.getState().trade;
  editTrade({ from: to, to: from, side: side === "send" ? "receive" : "send" });
}

export function editPayout(change: Partial<Payout>): void {
  useDraft.setState(({ payout }) => ({ payout: { ...payout, ...change } }));
}

/** Gives a newcomer something to look at, unless a draft is under way. */
export function suggestPracticeTrade(): void {
  const { from, to, amount, customerId } = useDraft.getState().trade;
  if (from || to || amount || customerId) return;
  editTrade({ from: "BTC", to: "USDT:TRX", amount: "0.05" });
  void compare();
}

/** A new draft on the terms of an order that came to nothing. */
export function draftAgain({ send, receive, quoted, rate, customer, payout, reference }: Order): void {
  clearDraft();
  editTrade({
    from: send.asset,
    to: receive.asset,
    amount: (quoted?.send ?? send).amount,
    rate: rate ?? "floating",
    customerId: customer?.id ?? null,
  });
  editPayout({
    address: payout.address ?? "",
    account: payout.address,
    memo: payout.memo ?? "",
    reference: reference ?? "",
  });
}

export function clearDraft(): void {
  clearTimeout(pause);
  useDraft.setState(useDraft.getInitialState(), true);
}

onDeskEvent("comparison.changed", ({ comparison }) => {
  const { askedId, asking } = useDraft.getState();
  // Events and answers travel apart, so a step may come after the whole.
  if (asking && comparison.id === askedId) useDraft.setState({ comparison });
});
