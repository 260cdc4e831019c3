import { Anchor, Button, Checkbox, Group, Stack, Text, TextInput } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Asset, assetFacts, describeAsset } from "../../../shared/assets.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { formatAmount, type Money } from "../../../shared/money.ts";
import type { OfferedAsset } from "../../../shared/quotes.ts";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { call } from "../../desk/call.ts";
import { useFromNow } from "../../desk/now.ts";
import { useAction } from "../../desk/use-action.ts";
import { useCall } from "../../desk/use-call.ts";
import { useFocusOnError } from "../../desk/use-focus-on-error.ts";
import { useIsPractice } from "../../desk/workspace.ts";
import { AddressInput, destinationNoun, useVerdict } from "./AddressInput.tsx";
import { Confirmation, type Review } from "./Confirmation.tsx";
import classes from "./NewOrder.module.css";
import { chosenQuote, compare, editPayout, useDraft } from "./store.ts";

const PAYOUT_FIELDS = ["address", "memo", "refundAddress", "reference"];

function inWords({ amount, asset }: Money): string {
  return `${formatAmount(amount)} ${describeAsset(asset)}`;
}

/** `memoName` is null where the payout takes no memo. */
async function reviewDraft(memoName: string | null): Promise<Review> {
  const state = useDraft.getState();
  const { address, memo, noMemo, refundAddress, reference } = state.payout;
  const ranked = chosenQuote(state);
  if (!ranked) throw new BureauError("no_quote", "Choose a quote first.");
  const draft = {
    quoteId: ranked.id,
    address,
    noMemo,
    memo: memo.trim() || undefined,
    refundAddress: refundAddress.trim() || undefined,
    reference: reference.trim() || undefined,
  };
  return { draft, ranked, memoName, ...(await call("orders.review", draft)) };
}

function SampleAddress({ asset }: { asset: Asset }): ReactNode {
  const address = useCall("practice.sampleAddress", { asset }).data?.address;
  if (!address) return null;
  return (
    <Anchor
      component="button"
      type="button"
      size="xs"
      className={classes.sample}
      onClick={() => editPayout({ address })}
    >
      Use a sample {destinationNoun(asset)}
    </Anchor>
  );
}

export function PayoutForm({ assets }: { assets: readonly OfferedAsset[] }): ReactNode {
  const { from, to } = useDraft(({ trade }) => trade);
  const payout = useDraft((draft) => draft.payout);
  const quote = useDraft(chosenQuote);
  const isPractice = useIsPractice();
  const verdict = useVerdict(to, payout.address);
  const refundVerdict = useVerdict(from, payout.refundAddress);
  const [review, setReview] = useState<Review | null>(null);
  const timeIsUp = useFromNow((nowMs) => quote !== undefined && Date.parse(quote.expiresAt) <= nowMs);

  const memoName =
    (to && assetFacts(to).network?.memoName) ??
    assets.find(({ asset }) => asset === to)?.memoName?.toLowerCase() ??
    (verdict?.needsMemo || payout.memo ? "memo" : null);

  const reviewing = useAction(async (requote: boolean) => {
    try {
      if (requote) await compare();
      setReview(await reviewDraft(memoName));
    } catch (error) {
      setReview(null);
      throw error;
    }
  });
  const form = useFocusOnError(reviewing.problem);
  const expired = timeIsUp || reviewing.problem?.code === "quote_expired";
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
        <div className={classes.destination}>
          <AddressInput
            label={`Payout ${destinationNoun(to)}`}
            placeholder={to ? `Where the ${describeAsset(to)} goes` : undefined}
            asset={to}
            verdict={verdict}
            value={payout.address}
            error={reviewing.errorAt("address")}
            onChange={({ currentTarget }) => editPayout({ address: currentTarget.value })}
          />
          {isPractice && to && <SampleAddress asset={to} />}
        </div>
        {(memoName || reviewing.errorAt("memo")) && (
          <div className={classes.memo}>
            <TextInput
              label={upperFirst(memoName ?? "memo")}
              autoComplete="off"
              classNames={{ input: classes.address }}
              value={payout.memo}
              error={reviewing.errorAt("memo")}
              onChange={({ currentTarget }) => editPayout({ memo: currentTarget.value, noMemo: false })}
            />
            <Checkbox
              size="xs"
              label={`There is no ${memoName ?? "memo"}`}
              checked={payout.noMemo}
              onChange={({ currentTarget }) => editPayout({ noMemo: currentTarget.checked, memo: "" })}
            />
          </div>
        )}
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
        <Confirmation
          key={review.quote.id}
          review={review}
          requoting={reviewing.pending}
          onRequote={() => reviewing.run(true)}
          onClose={() => {
            setReview(null);
            form.current?.querySelector("input")?.focus();
          }}
        />
      )}
    </Section>
  );
}
