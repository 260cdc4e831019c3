import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { assetFacts } from "../../../shared/assets.ts";
import type { CallInput, CallOutput } from "../../../shared/contract/index.ts";
import type { RankedQuote } from "../../../shared/quotes.ts";
import { Address } from "../../components/Address.tsx";
import { FeeList } from "../../components/ComparisonTable.tsx";
import { FactList } from "../../components/FactList.tsx";
import { Money } from "../../components/Money.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Countdown } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useFromNow } from "../../desk/now.ts";
import { useAction } from "../../desk/use-action.ts";
import { useIsPractice } from "../../desk/workspace.ts";
import { destinationNoun } from "./AddressInput.tsx";
import classes from "./NewOrder.module.css";
import { clearDraft } from "./store.ts";

export interface Review extends CallOutput<"orders.review"> {
  /** Exactly what was reviewed, and so all that may be placed. */
  draft: CallInput<"orders.place">;
  ranked: RankedQuote;
  memoName: string | null;
}

interface ConfirmationProps {
  review: Review;
  requoting: boolean;
  onRequote(): void;
  onClose(): void;
}

function Terms({ review: { quote, ranked, payout, draft, memoName } }: { review: Review }): ReactNode {
  const { kind, via } = assetFacts(quote.receive.asset);
  const noun = destinationNoun(quote.receive.asset);
  const standing = ranked.behindBest ? `, ${ranked.behindBest.percent}% worse than the best` : "";
  return (
    <>
      <div className={classes.amounts}>
        <div>
          <Text c="dimmed">You send</Text>
          <Money money={quote.send} />
        </div>
        <div>
          <Text c="dimmed">{quote.rate === "fixed" ? "You receive" : "You receive about"}</Text>
          <Money money={quote.receive} />
        </div>
      </div>
      <FactList
        facts={[
          [`Payout ${noun}`, payout.address && <Address value={payout.address} label={noun} />],
          [kind === "crypto" ? "Network" : "Paid by", via && <b>{via}</b>],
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
          ["Connection", quote.connection + standing],
          ["Fees, included", quote.fees.length > 0 && <FeeList fees={quote.fees} />],
          ["Rate", quote.rate === "fixed" ? "Fixed" : "Floating: what arrives follows the market"],
        ]}
      />
    </>
  );
}

export function Confirmation({ review, requoting, onRequote, onClose }: ConfirmationProps): ReactNode {
  const [, navigate] = useLocation();
  const isPractice = useIsPractice();
  const placing = useAction(async () => {
    const order = await call("orders.place", review.draft);
    navigate(`/orders/${order.id}`);
    clearDraft();
  });
  const timeIsUp = useFromNow((nowMs) => Date.parse(review.quote.expiresAt) <= nowMs);
  // After any other failure the order may exist, and a new quote would be the way to double it.
  const expired = placing.problem ? placing.problem.code === "quote_expired" : timeIsUp && !placing.pending;
  const busy = placing.pending || requoting;

  return (
    <Modal
      opened
      size={600}
      title={<Group gap="xs">Confirm the order {isPractice && <Tag tone="warning">Practice</Tag>}</Group>}
      closeOnClickOutside={false}
      withCloseButton={false}
      onClose={() => busy || onClose()}
    >
      {/* Focus starts here rather than on the button, so that a repeated Enter places nothing unseen. */}
      <Stack tabIndex={-1} data-autofocus className={classes.terms}>
        <Terms review={review} />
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
            <Button key="requote" loading={requoting} onClick={onRequote}>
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
    </Modal>
  );
}
