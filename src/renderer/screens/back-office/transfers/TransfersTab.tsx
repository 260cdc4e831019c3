import type { ReactNode } from "react";
import { useCall } from "../../../desk/use-call.ts";
import type { AccountTabProps } from "../account-tab.tsx";
import { afterOrders } from "../outdating.ts";
import { AddressBook } from "./AddressBook.tsx";
import { DepositAddress } from "./DepositAddress.tsx";
import { TransferList } from "./TransferList.tsx";

export default function TransfersTab({ account }: AccountTabProps): ReactNode {
  const followsWithdrawal = afterOrders(account.customerId, "withdrawal");
  const transfers = useCall("transfers.list", account, {
    refreshOn: (event) => event.type === "notices.changed" || followsWithdrawal(event),
  });
  return (
    <>
      <DepositAddress account={account} onShown={transfers.reload} />
      <AddressBook account={account} />
      <TransferList account={account} loaded={transfers} />
    </>
  );
}
