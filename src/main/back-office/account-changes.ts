import type { AtAccount } from "../../shared/back-office/address.ts";
import { BureauError } from "../../shared/errors.ts";
import type { NewEntry } from "../audit/log.ts";
import { changingCustomers, recordChange } from "../customers/changes.ts";
import { ProviderError } from "../providers/errors.ts";
import type { Context } from "../workspace/context.ts";

export type AccountChange = Pick<NewEntry, "action" | "text" | "detail">;

export function recordAccountChange(
  context: Context,
  { customerId }: AtAccount,
  change: AccountChange,
): void {
  changingCustomers(context, () => recordChange(context, customerId, change));
}

/** Sends a change that moves no money, and puts it on the customer's timeline, also where its answer was lost. */
export async function changeAccount<Value>(
  context: Context,
  account: AtAccount,
  change: AccountChange,
  send: () => Promise<Value>,
): Promise<Value> {
  const value = await send().catch((error: unknown) => {
    if (!(error instanceof ProviderError && error.details.mayHaveActed)) throw error;
    recordAccountChange(context, account, { ...change, text: `Sent, but not confirmed: ${change.text}` });
    const message = `${error.message} The change may have been made. Refresh the list before you try again.`;
    throw new BureauError("outcome_unknown", message);
  });
  recordAccountChange(context, account, change);
  return value;
}
