import type { Order } from "../../shared/orders.ts";
import type { CustomerRef } from "../../shared/quotes.ts";
import { accountAt } from "../customers/onboarding/accounts.ts";
import { getSummary } from "../customers/records.ts";
import type { Account } from "../providers/onboarding.ts";
import type { Context } from "../workspace/context.ts";

export function customerRef({ db }: Context, customerId: string | undefined): CustomerRef | null {
  if (!customerId) return null;
  const { id, name } = getSummary(db, customerId);
  return { id, name };
}

/** Null with no customer, and for one whom this connection does not know. */
export async function accountOf(
  context: Context,
  { customer, connection }: Pick<Order, "customer" | "connection">,
): Promise<Account | null> {
  return customer && accountAt(context, customer.id, connection);
}
