import { Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { AttentionReason, Order, OrderAction } from "../../../shared/orders.ts";
import { May } from "../../components/May.tsx";
import { Notice } from "../../components/Notice.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Age } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { useIsBundle } from "../../desk/workspace.ts";
import { DIALOGS, DialogButtons, type DialogName } from "./dialogs.tsx";
import { useJumpKey } from "./keys.ts";
import { Reply } from "./Timeline.tsx";

const GRAVE_REASONS: ReadonlySet<AttentionReason> = new Set(["outcome_unknown", "address_changed", "failed"]);

/** Such an action is offered beside the question, and not among the order's other actions. */
export function isAskedByProvider(order: Order, action: OrderAction): boolean {
  return (
    (action === "exchange" || action === "refund") &&
    order.attention.some(({ reason }) => reason === "provider_asks")
  );
}

function remedies(order: Order, reason: AttentionReason): readonly DialogName[] {
  if (reason === "outcome_unknown") return ["attach", "markNotPlaced"];
  if (reason === "address_changed") return ["close"];
  if (reason === "provider_asks") return order.actions.filter((action) => isAskedByProvider(order, action));
  return [];
}

/** One call dismisses them all, and dismissing worse amounts is what lets the order be paid. */
function dismissalLabel(reasons: readonly AttentionReason[]): string {
  if (reasons.includes("worse_than_quoted"))
    return reasons.length > 1 ? "Accept the amounts and dismiss all" : "Accept the new amounts";
  return reasons.length > 1 ? "Dismiss all" : "Dismiss";
}

function BrokenReply({ timeline }: Pick<OrderDetail, "timeline">): ReactNode {
  const reply = timeline.findLast((entry) => entry.reply)?.reply;
  return reply ? <Reply reply={reply} /> : <Text c="dimmed">No reply came from the provider.</Text>;
}

interface AttentionProps {
  detail: OrderDetail;
  onOpen(dialog: DialogName): void;
  onChanged(): void;
}

export function Attention({ detail: { order, timeline }, onOpen, onChanged }: AttentionProps): ReactNode {
  const acknowledge = useAction(() => call("orders.acknowledge", { id: order.id }).then(onChanged));
  const canAct = !useIsBundle();
  const { attention, pendingAction, problem } = order;
  const part = useJumpKey("d", "Deal with the warning", canAct && attention.length > 0);
  if (attention.length === 0 && !pendingAction && !problem) return null;
  const dismissible = attention.filter((each) => each.dismissible);
  const problemIsTold = attention.some(({ message }) => problem && message.includes(problem.message));

  return (
    <Stack ref={part} gap="xs" component="section" aria-label="Needs a person">
      {attention.map((cause) => (
        <Notice
          key={cause.reason + cause.message}
          tone={GRAVE_REASONS.has(cause.reason) ? "danger" : "warning"}
          title={cause.message}
          actions={
            <Group gap="xs" wrap="nowrap">
              <DialogButtons names={remedies(order, cause.reason)} onOpen={onOpen} />
              {canAct && cause.reason === "awaiting_approval" && (
                <Button component={Link} href={`/approvals/${order.id}`} size="xs" variant="default">
                  Open the request
                </Button>
              )}
              {canAct && cause === dismissible.at(-1) && (
                <May call="orders.acknowledge">
                  <Button
                    size="xs"
                    variant="default"
                    loading={acknowledge.pending}
                    onClick={() => acknowledge.run()}
                  >
                    {dismissalLabel(dismissible.map(({ reason }) => reason))}
                  </Button>
                </May>
              )}
            </Group>
          }
        >
          {cause.next}{" "}
          <Text span c="dimmed">
            Raised <Age since={cause.since} />.
          </Text>
          {cause.reason === "outcome_unknown" && <BrokenReply timeline={timeline} />}
        </Notice>
      ))}
      {problem && !problemIsTold && <Notice tone="neutral">{problem.message}</Notice>}
      {pendingAction && (
        <Notice>
          “{DIALOGS[pendingAction].label}” was sent, and the provider's answer has not come yet.
        </Notice>
      )}
      <ProblemNotice problem={acknowledge.problem} />
    </Stack>
  );
}
