import { Checkbox, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { AddressVerdict } from "../../../shared/addresses.ts";
import { assetFacts } from "../../../shared/assets.ts";
import { BureauError } from "../../../shared/errors.ts";
import { Address } from "../../components/Address.tsx";
import { FactList } from "../../components/FactList.tsx";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { call } from "../../desk/call.ts";
import { useAction } from "../../desk/use-action.ts";
import { SampleAddress } from "../new-order/SampleAddress.tsx";
import { closeAsDone, type DialogProps } from "./ActionDialogs.tsx";
import { DepositedAmount } from "./Transactions.tsx";

const MONOSPACED = { input: { fontFamily: "var(--mantine-font-family-monospace)" } };

/** Asks where the money goes, and then shows that whole before anything is sent. */
export function RefundDialog({ detail: { order }, onClose }: DialogProps): ReactNode {
  const { asset } = order.send;
  const { unit, via, network } = assetFacts(asset);
  const memoName = network?.memoName;
  const [address, setAddress] = useInputState(order.refund.address ?? "");
  const [typedMemo, setMemo] = useInputState(order.refund.memo ?? "");
  const [noMemo, setNoMemo] = useInputState(false);
  const [checked, setChecked] = useState<AddressVerdict | null>(null);
  const memo = (!noMemo && typedMemo.trim()) || undefined;

  const review = useAction(async () => {
    const answer = await call("addresses.check", { asset, address });
    if (answer.verdict === "invalid")
      throw new BureauError("invalid_address", answer.reason ?? "", { field: "address" });
    if (answer.needsMemo && !memo && !noMemo) {
      throw new BureauError("memo_required", `Enter the ${memoName}, or state that there is none.`, {
        field: "memo",
      });
    }
    setChecked(answer);
  });
  const refund = useAction((to: string) =>
    call("orders.act", { id: order.id, action: "refund", address: to, memo, noMemo }).then(() =>
      closeAsDone({ onClose }),
    ),
  );

  if (checked) {
    return (
      <FormDialog
        title="Refund to this address?"
        confirm="Refund"
        dismiss="Back"
        pending={refund.pending}
        problem={refund.problem}
        onSubmit={() => refund.run(checked.address)}
        onDismiss={() => {
          refund.clear();
          setChecked(null);
        }}
        onClose={onClose}
      >
        <Text>
          {order.connection} will send the deposit back, less its network fee. This cannot be undone.
        </Text>
        <FactList
          labelWidth={90}
          facts={[
            ["Deposit", <DepositedAmount key="deposit" order={order} />],
            ["Network", via],
            ["Address", <Address key="address" value={checked.address} label="refund address" />],
            ["Memo", memoName && (memo ? <Address value={memo} label="refund memo" /> : "None")],
          ]}
        />
        {checked.verdict === "unchecked" && <Notice tone="warning">{checked.reason}</Notice>}
      </FormDialog>
    );
  }

  return (
    <FormDialog
      title="Refund the deposit"
      confirm="Review"
      pending={review.pending}
      problem={review.problemOutside("address", "memo")}
      onSubmit={review.run}
      onClose={onClose}
    >
      <TextInput
        label="Refund address"
        description={`An address that takes ${unit}${via ? ` on ${via}` : ""}.`}
        required
        autoComplete="off"
        data-autofocus
        spellCheck={false}
        styles={MONOSPACED}
        value={address}
        onChange={setAddress}
        error={review.errorAt("address")}
      />
      <SampleAddress asset={asset} onChoose={setAddress} />
      {memoName && (
        <>
          <TextInput
            label={`The address's ${memoName}`}
            disabled={noMemo}
            styles={MONOSPACED}
            value={typedMemo}
            onChange={setMemo}
            error={review.errorAt("memo")}
          />
          <Checkbox label={`This address takes no ${memoName}`} checked={noMemo} onChange={setNoMemo} />
        </>
      )}
    </FormDialog>
  );
}
