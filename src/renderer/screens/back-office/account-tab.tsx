import { type ComponentType, lazy, type ReactNode } from "react";
import type { AtAccount } from "../../../shared/back-office/address.ts";
import { useRowKeys } from "../../desk/use-row-keys.ts";
import type { Tab, TabProps } from "../customers/tabs.ts";
import { ConnectionSwitch, useChosenConnection } from "./connection.tsx";

export interface AccountTabProps extends TabProps {
  /** The input of the tab's calls. */
  account: AtAccount;
}

/**
 * The rest of a line in a customer's `TABS`, for a tab that only a customer with an account has:
 * `{ slug, title, icon, ...accountTab(() => import("./Tab.tsx")) }`
 */
export function accountTab(
  load: () => Promise<{ default: ComponentType<AccountTabProps> }>,
): Pick<Tab, "group" | "shownFor" | "View"> {
  const Content = lazy(load);
  // biome-ignore lint/correctness/noComponentHookFactories: it runs once for each tab, when the table is built
  function View(props: TabProps): ReactNode {
    useRowKeys();
    const connection = useChosenConnection(props.backOffices);
    if (!connection) return null;
    return (
      <>
        <ConnectionSwitch connections={props.backOffices} />
        <Content key={connection} {...props} account={{ connection, customerId: props.party.id }} />
      </>
    );
  }
  return { group: "Account", shownFor: (_, backOffices) => backOffices.length > 0, View };
}
