import { BureauError } from "../../shared/errors.ts";
import type { CustomerRef } from "../../shared/quotes.ts";
import type { Reconciliation } from "../../shared/reconciliation.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import { type AccountRecord, accountsOf, toAccount } from "../customers/onboarding/accounts.ts";
import type { Errand } from "../jobs/jobs.ts";
import { customerRef } from "../orders/customer.ts";
import type { ListedReport, Listing } from "../providers/provider.ts";
import type { Context } from "../workspace/context.ts";
import type { Ask } from "./asking.ts";

export interface ProviderList {
  /** By the provider's id. */
  orders: Map<string, { report: ListedReport; customer: CustomerRef | null }>;
  /** Customers whose list failed, by id. */
  unlisted: Map<string, Reconciliation["notCompared"][number]>;
}

/** All that a provider holds for a period. It is asked as a poll is, so that a person's order still finds budget. */
export async function listAtProvider(
  context: Context,
  link: Link,
  period: Pick<Listing, "since" | "until">,
  { errand, ask }: { errand: Errand; ask: Ask },
): Promise<ProviderList> {
  const trading = tradingOf(link);
  const accounts = accountsOf(context.db, link.name);
  const holders = new Map(accounts.map(({ remoteId, customerId }) => [remoteId, customerId]));
  const asked: Array<AccountRecord | null> = trading.listsPerCustomer ? accounts : [null];
  const list: ProviderList = { orders: new Map(), unlisted: new Map() };

  for (const [done, record] of asked.entries()) {
    errand.progress(`Reading the orders at ${link.name}`, done, record && asked.length);
    const account = record && toAccount(context.vault, record);
    const answer = await ask(async () => trading.list?.({ ...period, account, priority: "poll" }));
    if ("problem" in answer) {
      errand.signal.throwIfAborted();
      const customer = customerRef(context, record?.customerId);
      if (!customer)
        throw new BureauError(answer.problem.code, `${answer.problem.message} Nothing was compared.`);
      list.unlisted.set(customer.id, { subject: customer.name, problem: answer.problem });
      continue;
    }
    for (const report of answer.value ?? []) {
      const customerId = record?.customerId ?? holders.get(report.accountRemoteId ?? null);
      list.orders.set(report.providerOrderId, { report, customer: customerRef(context, customerId) });
    }
  }
  return list;
}
