import type { AtAccount } from "../../shared/back-office/address.ts";
import type { PanelResult } from "../../shared/back-office/panel.ts";
import type { BackOffice } from "../providers/back-office/index.ts";
import type { Context } from "../workspace/context.ts";
import type { OpenAccount } from "./areas.ts";
import { backOfficeFor } from "./areas.ts";
import { panel } from "./panel.ts";

/** A panel about one customer. `accountId` is the provider's id of them. */
export function accountPanel<Value>(
  context: Context,
  at: AtAccount,
  read: (backOffice: BackOffice & { account: OpenAccount }, accountId: string) => Promise<Value>,
): Promise<PanelResult<Value>> {
  return panel(context, async () => {
    const backOffice = await backOfficeFor(context, at);
    return read(backOffice, backOffice.account.remoteId);
  });
}
