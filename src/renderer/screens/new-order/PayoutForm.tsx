import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { assetFacts, describeAsset, destinationNoun } from "../../../shared/assets.ts";
import { BureauError, toProblem } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { formatAmount, type Money } from "../../../shared/money.ts";
import type { Delivery, OfferedAsset, Quote } from "../../../shared/quotes.ts";
import { OrderConfirmation, type Review, reviewOrder } from "../../components/OrderConfirmation.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { useFromNow } from "../../desk/now.ts";
import { useAction } from "../../desk/use-action.ts";
import { useFocusOnError } from "../../desk/use-focus-on-error.ts";
import { AddressInput, useVerdict } from "./AddressInput.tsx";
import { Destination } from "./Destination.tsx";
import classes from "./NewOrder.module.css";
import {
  chosenAccount,
  chosenQuote,
  clearDraft,
  compare,
  editPayout,
  type Payout,
  useDraft,
} from "./store.ts";

const PAYOUT_FIELDS = ["address", "memo", "refundAddress", "reference"];

function inWords({ amount, asset }: Money): string {
  return `${formatAmount(amount)} ${describeAsset(asset)}`;
}

/** A currency goes back the way it came, and other kinds of order take no deposit. */
function takesRefundAddress({ kind, send }: Quote): boolean {
  return kind === "exchange" && assetFacts(send.asset).kind !== "fiat";
}

/** What was typed for another quote, and is out of sight now, is not sent. */
function destinationFor(delivery: Delivery, payout: Payout): Partial<Review["draft"]> {
  if (delivery.to === "choice") return { address: chosenAccount(delivery.choices, payout) };
  if (delivery.to !== "address") return {};
  return { address: payout.address, memo: payout.memo.trim() || undefined, noMemo: payout.noMemo };
}

async function reviewChosen(): Promise<Review> {
  const state = useDraft.getState();
  const { payout } = state;
  const quote = chosenQuote(state);
  if (!quote) throw new BureauError("no_quote", "Choose a quote first.");
  const review = await reviewOrder({
    quoteId: quote.id,
    ...destinationFor(quote.delivery, payout),
    refundAddress: (takesRefundAddress(quote) && payout.refundAddress.trim()) || undefined,
    reference: payout.reference.trim() || undefined,
  });
  return { ...review, behindBest: quote.behindBest };
}

/** A quote that has expired, or that a newer offer has retired, is asked for again. */
async function reviewCurrent(requote: boolean): Promise<Review> {
  const draft = useDraft.getState();
  // The payout may be filled in before the last quote has come.
  if (requote || (draft.asking && !chosenQuote(draft))) await compare();
  try {
    return await reviewChosen();
  } catch (error) {
    if (requote || toProblem(error).code !== "quote_expired") throw error;
    return reviewCurrent(true);
  }
}

export function PayoutForm({ assets }: { assets: readonly OfferedAsset[] }): ReactNode {
  const trade = useDraft((draft) => draft.trade);
  const payout = useDraft((draft) => draft.payout);
  const quote = useDraft(chosenQuote);
  // A provider may spell a currency with its rail, and that decides what it is paid to.
  const from = quote?.send.asset ?? trade.from;
  const to = quote?.receive.asset ?? trade.to;
  const verdict = useVerdict(to, payout.address);
  const refundVerdict = useVerdict(from, payout.refundAddress);
  const [review, setReview] = useState<Review | null>(null);
  const expired = useFromNow((nowMs) => quote !== undefined && Date.parse(quote.expiresAt) <= nowMs);

  const memoName =
    (to && assetFacts(to).network?.memoName) ??
    assets.find(({ asset }) => asset === to)?.memoName?.toLowerCase() ??
    (verdict?.needsMemo || payout.memo ? "memo" : null);

  const reviewing = useAction(async (requote: boolean) => {
    try {
      setReview({ ...(await reviewCurrent(requote)), memoName });
    } catch (error) {
      setReview(null);
      throw error;
    }
  });
  const form = useFocusOnError(reviewing.problem);
  const forgetProblem = useEffectEvent(reviewing.clear);
  useEffect(() => useDraft.subscribe(() => forgetProblem()), []);

  return (
    <Section title="Payout">
      <form
        ref={form}
        className={classes.payout}
        onSubmit={(event) => {
          event.preventDefault();
          void reviewing.run(expired);
        }}
      >
        <Destination
          delivery={quote?.delivery ?? { to: "address" }}
          asset={to}
          verdict={verdict}
          memoName={memoName}
          errorAt={reviewing.errorAt}
        />
        {(!quote || takesRefundAddress(quote)) && (
          <AddressInput
            className={classes.refund}
            label={`Refund ${destinationNoun(from)}`}
            placeholder="Optional"
            asset={from}
            verdict={refundVerdict}
            value={payout.refundAddress}
            error={reviewing.errorAt("refundAddress")}
            onChange={({ currentTarget }) => editPayout({ refundAddress: currentTarget.value })}
          />
        )}
        <TextInput
          label="Reference"
          placeholder="Optional"
          autoComplete="off"
          maxLength={LIMITS.referenceCharacters}
          value={payout.reference}
          error={reviewing.errorAt("reference")}
          onChange={({ currentTarget }) => editPayout({ reference: currentTarget.value })}
        />
        <Stack className={classes.submit} gap="sm">
          <ProblemNotice problem={reviewing.problemOutside(...PAYOUT_FIELDS)} />
          <Group>
            <Button type="submit" loading={reviewing.pending}>
              {expired ? "Quote again and review" : "Review order"}
            </Button>
            {quote && (
              <Text c="dimmed">
                {inWords(quote.send)} for {inWords(quote.receive)} at {quote.connection}
                {expired && ". This quote has expired."}
              </Text>
            )}
          </Group>
        </Stack>
      </form>
      {review && (
        <OrderConfirmation
          key={review.quote.id}
          review={review}
          requoting={reviewing.pending}
          onRequote={() => reviewing.run(true)}
          onPlaced={clearDraft}
          onClose={() => {
            setReview(null);
            form.current?.querySelector("input")?.focus();
          }}
        />
      )}
    </Section>
  );
}
