import { Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import { ORDER_KINDS } from "../../../shared/instructions.ts";
import { ComparisonTable } from "../../components/ComparisonTable.tsx";
import { ImportedTags } from "../../components/ImportedTags.tsx";
import { May } from "../../components/May.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Page } from "../../components/Page.tsx";
import { ProblemNotice } from "../../components/ProblemNotice.tsx";
import { Section } from "../../components/Section.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { Tag } from "../../components/Tag.tsx";
import { Time } from "../../components/Time.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import type { Loaded } from "../../desk/use-call.ts";
import { useIsBundle, useIsPractice } from "../../desk/workspace.ts";
import { ReceiptButton } from "../history/ReceiptButton.tsx";
import { Amounts } from "./Amounts.tsx";
import { Attention, isAskedByProvider } from "./Attention.tsx";
import { Candidates } from "./Candidates.tsx";
import { Deposit } from "./Deposit.tsx";
import { Details } from "./Details.tsx";
import { DIALOGS, DialogButtons, type DialogName } from "./dialogs.tsx";
import { Freshness } from "./Freshness.tsx";
import { useBoardWalk } from "./keys.ts";
import classes from "./Order.module.css";
import { QuoteAgain } from "./QuoteAgain.tsx";
import { isSandboxAction, PracticePanel, SandboxPanel } from "./Rehearsal.tsx";
import { Summary } from "./Summary.tsx";
import { Timeline } from "./Timeline.tsx";
import { Transactions } from "./Transactions.tsx";

export const BOARD = { title: "Board", route: "/" };
const HISTORY = { title: "History", route: "/history" };

export function OrderPage({
  detail,
  loaded,
}: {
  detail: OrderDetail;
  loaded: Loaded<OrderDetail>;
}): ReactNode {
  const { order } = detail;
  const isPractice = useIsPractice();
  const isImported = order.origin === "imported";
  const isBundle = useIsBundle();
  const canAct = !isBundle && !isImported;
  const [dialog, setDialog] = useState<DialogName | null>(null);
  const refresh = useAction(() => call("orders.refresh", { id: order.id }).finally(loaded.reload));
  useBoardWalk(order.id);
  const Dialog = dialog && DIALOGS[dialog].View;

  return (
    <Page
      title={`Order ${order.id}`}
      parent={isBundle ? HISTORY : BOARD}
      badges={
        <>
          <StatusBadge status={order.status} />
          {order.kind !== "exchange" && <Tag>{ORDER_KINDS[order.kind].label}</Tag>}
          {order.origin === "sample" && <Tag>Sample</Tag>}
          <ImportedTags order={order} />
        </>
      }
      actions={
        <>
          {canAct && <Freshness detail={detail} pending={refresh.pending} onRefresh={refresh.run} />}
          <ReceiptButton orderId={order.id} />
          <DialogButtons
            names={order.actions.filter(
              (action) => !isAskedByProvider(order, action) && !isSandboxAction(action),
            )}
            onOpen={setDialog}
          />
          {canAct && <QuoteAgain order={order} />}
        </>
      }
    >
      <ProblemNotice title="This may be out of date" problem={loaded.problem} onRetry={loaded.reload} />
      <ProblemNotice
        title="The provider could not be asked"
        problem={refresh.problem}
        onRetry={refresh.run}
      />
      {isImported && (
        <Notice tone="neutral" title="Imported from a file">
          This is the order as it stood when it was exported. Bureau does not follow it or act on it. Do not
          pay it.
        </Notice>
      )}
      <Attention detail={detail} onOpen={setDialog} onChanged={loaded.reload} />
      <div className={classes.columns}>
        <Stack gap={24}>
          <Summary detail={detail} />
          {canAct && order.status === "unknown" && order.findable && (
            <May call="orders.candidates">
              <Candidates order={order} onChanged={loaded.reload} />
            </May>
          )}
          {canAct && <Deposit order={order} />}
          <Transactions order={order} />
          <Amounts order={order} />
          <Timeline detail={detail} onChanged={loaded.reload} />
        </Stack>
        <Stack gap={24}>
          {canAct && isPractice && (
            <May call="practice.control">
              <PracticePanel order={order} onChanged={loaded.reload} />
            </May>
          )}
          {canAct && (
            <May call="orders.act">
              <SandboxPanel order={order} onOpen={setDialog} />
            </May>
          )}
          <Details order={order} />
        </Stack>
      </div>
      {detail.comparison && (
        <Section
          title="Quotes it was chosen from"
          description={
            <>
              Asked on <Time at={detail.comparison.askedAt} />
            </>
          }
        >
          <ComparisonTable comparison={detail.comparison} chosenQuoteId={order.quoted?.quoteId} />
        </Section>
      )}
      {Dialog && (
        <Dialog
          detail={detail}
          onClose={() => {
            setDialog(null);
            loaded.reload();
          }}
        />
      )}
    </Page>
  );
}
