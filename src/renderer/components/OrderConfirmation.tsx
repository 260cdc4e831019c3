import { Button, Group, Stack, Text } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { assetFacts, destinationNoun } from "../../shared/assets.ts";
import type { CallInput, CallOutput } from "../../shared/contract/index.ts";
import { ORDER_KINDS } from "../../shared/instructions.ts";
import type { RankedQuote } from "../../shared/quotes.ts";
import { call } from "../desk/call.ts";
import { useFromNow } from "../desk/now.ts";
import { useAction } from "../desk/use-action.ts";
import { useIsPractice } from "../desk/workspace.ts";
import { Address } from "./Address.tsx";
import { FeeList } from "./ComparisonTable.tsx";
import { Dialog } from "./Dialog.tsx";
import { detailFacts, FactList } from "./FactList.tsx";
import { Money } from "./Money.tsx";
import { Notice } from "./Notice.tsx";
import classes from "./OrderConfirmation.module.css";
import { ProblemNotice } from "./ProblemNotice.tsx";
import { Tag } from "./Tag.tsx";
import { Countdown } from "./Time.tsx";

export interface Review extends CallOutput<"orders.review"> {
  /** Exactly what was reviewed, and so all that may be placed. */
  draft: CallInput<"orders.place">;
  /** For a quote that was chosen from a comparison. */
  behindBest?: RankedQuote["behindBest"];
  memoName?: string | null;
}

export async function reviewOrder(draft: Review["draft"]): Promise<Review> {
  return { draft, ...(await call("orders.review", draft)) };
}

interface ConfirmationProps {
  review: Review;
  requoting: boolean;
  onRequote(): void;
  onPlaced(): void;
  onClose(): void;
}

function Amounts({ quote: { kind, firm, send, receive } }: Pick<Review, "quote">): ReactNode {
  const { label, oneSided } = ORDER_KINDS[kind];
  const isOneAmount = oneSided && send.amount === receive.amount;
  return (
    <div className={classes.amounts}>
      <div>
        <Text c="dimmed">{oneSided ? label : "You send"}</Text>
        <Money money={send} />
      </div>
      {!isOneAmount && (
        <div>
          <Text c="dimmed">{oneSided ? "After fees" : firm ? "You receive" : "You receive about"}</Text>
          <Money money={receive} />
        </div>
      )}
    </div>
  );
}

function Terms({
  review: { quote, behindBest, payout, draft, memoName, screening },
}: {
  review: Review;
}): ReactNode {
  const { delivery } = quote;
  const { label, oneSided } = ORDER_KINDS[quote.kind];
  const choices = delivery.to === "choice" ? delivery.choices : [];
  const { kind, via } = assetFacts(quote.receive.asset);
  const noun = destinationNoun(quote.receive.asset);
  const standing = behindBest ? `, ${behindBest.percent}% worse than the best` : "";
  return (
    <>
      <Amounts quote={quote} />
      <FactList
        facts={[
          ["Kind", quote.kind !== "exchange" && !oneSided && label],
          ["Customer", quote.customer?.name],
          ["Proceeds", delivery.to === "account" && delivery.text],
          ["Paid to", choices.find(({ address }) => address === payout.address)?.label],
          [`Payout ${noun}`, payout.address && <Address value={payout.address} label={noun} />],
          [kind === "crypto" ? "Network" : "Paid by", payout.address && via && <b>{via}</b>],
          [
            upperFirst(memoName ?? "memo"),
            payout.memo ? (
              <Address key="memo" value={payout.memo} label="memo" />
            ) : (
              draft.noMemo && "None, as you stated"
            ),
          ],
          [
            `Refund ${destinationNoun(quote.send.asset)}`,
            draft.refundAddress && <Address value={draft.refundAddress} label="refund address" />,
          ],
          ["Reference", draft.reference],
          ["Sanctions", screening.isSound && screening.text],
          ["Connection", quote.connection + standing],
          ["Fees, included", quote.fees.length > 0 && <FeeList fees={quote.fees} />],
          [
            "Amounts",
            !oneSided && (quote.firm ? "Firm until the quote expires" : "Indicative: they follow the market"),
          ],
          ...detailFacts(quote.details),
        ]}
      />
    </>
  );
}

export function OrderConfirmation(props: ConfirmationProps): ReactNode {
  const { review, requoting, onRequote, onPlaced, onClose } = props;
  const [, navigate] = useLocation();
  const isPractice = useIsPractice();
  const placing = useAction(async () => {
    const order = await call("orders.place", review.draft);
    navigate(`/orders/${order.id}`);
    onPlaced();
  });
  const timeIsUp = useFromNow((nowMs) => Date.parse(review.quote.expiresAt) <= nowMs);
  // After any other failure the order may exist, and a new quote would be the way to double it.
  const expired = placing.problem ? placing.problem.code === "quote_expired" : timeIsUp && !placing.pending;
  const busy = placing.pending || requoting;

  return (
    <Dialog
      size={600}
      title={<Group gap="xs">Confirm the order {isPractice && <Tag tone="warning">Practice</Tag>}</Group>}
      closeOnClickOutside={false}
      withCloseButton={false}
      onClose={() => busy || onClose()}
    >
      {/* Focus starts here rather than on the button, so that a repeated Enter places nothing unseen. */}
      <Stack tabIndex={-1} data-autofocus className={classes.terms}>
        <Terms review={review} />
        {!review.screening.isSound && <Notice tone="warning">{review.screening.text}</Notice>}
        {review.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        {expired ? (
          <Notice tone="warning" title="This quote has expired">
            Nothing was sent. You will see the new amounts before anything is placed.
          </Notice>
        ) : (
          <ProblemNotice problem={placing.problem} />
        )}
        <Group gap="xs">
          <Text c="dimmed" flex={1}>
            {!timeIsUp && (
              <>
                The quote holds for <Countdown until={review.quote.expiresAt} />
              </>
            )}
          </Text>
          <Button variant="default" disabled={busy} onClick={onClose}>
            Back
          </Button>
          {expired ? (
            <Button key="requote" loading={requoting} onClick={() => onRequote()}>
              Quote again
            </Button>
          ) : (
            // The second half of a double click was aimed at whatever stood here before.
            <Button
              key="place"
              loading={placing.pending}
              onClick={({ detail }) => detail > 1 || placing.run()}
            >
              Place order
            </Button>
          )}
        </Group>
      </Stack>
    </Dialog>
  );
}
