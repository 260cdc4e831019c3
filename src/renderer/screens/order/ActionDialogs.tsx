import { Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { describeAsset } from "../../../shared/assets.ts";
import type { OrderDetail } from "../../../shared/contract/orders.ts";
import type { OrderAction } from "../../../shared/orders.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { FormDialog } from "../../components/FormDialog.tsx";
import { focusScreen } from "../../components/Page.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { DepositedAmount } from "./Transactions.tsx";

export interface DialogProps {
  detail: OrderDetail;
  onClose(): void;
}

/** The focus must not go back to the button, where one more Enter would ask again about what is done. */
export function closeAsDone({ onClose }: Pick<DialogProps, "onClose">): void {
  flushSync(onClose);
  focusScreen();
}

interface ConfirmationProps extends DialogProps {
  action: OrderAction;
  title: string;
  confirm: string;
  dismiss?: string;
  danger?: boolean;
  children: ReactNode;
}

function Confirmation({ detail, action, ...dialog }: ConfirmationProps): ReactNode {
  const act = useAction(() =>
    call("orders.act", { id: detail.order.id, action }).then(() => closeAsDone(dialog)),
  );
  return <FormDialog {...dialog} pending={act.pending} problem={act.problem} onSubmit={act.run} />;
}

export function CancelDialog(props: DialogProps): ReactNode {
  const { connection, status } = props.detail.order;
  return (
    <Confirmation
      {...props}
      action="cancel"
      title="Cancel this order?"
      confirm="Cancel order"
      dismiss="Keep it"
      danger
    >
      <Text>
        {status === "awaiting_deposit"
          ? `${connection} will stop waiting for the deposit. Cancel only if nothing has been sent: money that is already on its way would have to be claimed back from the provider.`
          : status === "active"
            ? `${connection} will buy nothing more under this plan. What it has bought stays in the account.`
            : `${connection} will be asked to drop the order. If it has been carried out meanwhile, it stands.`}
      </Text>
    </Confirmation>
  );
}

export function RestoreDialog(props: DialogProps): ReactNode {
  return (
    <Confirmation {...props} action="restore" title="Restore this order?" confirm="Restore order">
      <Text>
        {props.detail.order.connection} will take the order up again. Its rate may have changed, so check the
        amounts before anyone pays.
      </Text>
    </Confirmation>
  );
}

export function FundDialog(props: DialogProps): ReactNode {
  return (
    <Confirmation {...props} action="fund" title="Pay with a test transfer?" confirm="Send test transfer">
      <Text>
        The sandbox of {props.detail.order.connection} will act as if the bank transfer had arrived. No real
        money moves.
      </Text>
    </Confirmation>
  );
}

export function CompleteDialog(props: DialogProps): ReactNode {
  return (
    <Confirmation {...props} action="complete" title="Complete as a test?" confirm="Complete order">
      <Text>
        The sandbox of {props.detail.order.connection} will complete the order without a payment. No real
        money moves.
      </Text>
    </Confirmation>
  );
}

export function ExchangeDialog(props: DialogProps): ReactNode {
  const { order } = props.detail;
  const { address, memo } = order.payout;
  return (
    <Confirmation {...props} action="exchange" title="Exchange at the market rate?" confirm="Exchange">
      <Text>
        {order.connection} will exchange what it received at its rate of the moment, not at the quoted one.
        This cannot be undone.
      </Text>
      <FactList
        labelWidth={90}
        facts={[
          ["Deposit", <DepositedAmount key="deposit" order={order} />],
          ["Pays out", describeAsset(order.receive.asset)],
          ["To", address && <Address value={address} label="payout address" />],
          ["Memo", memo && <Address value={memo} label="payout memo" />],
        ]}
      />
    </Confirmation>
  );
}

export function SubscribeDialog({ detail: { order }, onClose }: DialogProps): ReactNode {
  const [email, setEmail] = useInputState(order.email ?? "");
  const subscribe = useAction(() =>
    call("orders.act", { id: order.id, action: "subscribe", email: email.trim() }).then(onClose),
  );
  return (
    <FormDialog
      title="E-mail updates"
      confirm="Send updates"
      pending={subscribe.pending}
      problem={subscribe.problemOutside("email")}
      onSubmit={subscribe.run}
      onClose={onClose}
    >
      <Text>{order.connection} will be given this address, and will write to it when the order changes.</Text>
      <TextInput
        label="E-mail address"
        required
        data-autofocus
        value={email}
        onChange={setEmail}
        error={subscribe.errorAt("email")}
      />
    </FormDialog>
  );
}
