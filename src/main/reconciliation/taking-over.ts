import type { ParsedInput } from "../../shared/contract/index.ts";
import type { TakenOver } from "../../shared/contract/reconciliation.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import { type Link, tradingOf } from "../connections/links.ts";
import type { Errand } from "../jobs/jobs.ts";
import { accountOf, customerRef } from "../orders/customer.ts";
import { claimantsOf } from "../orders/finding.ts";
import { adoptOrder, readNamed, saveReport } from "../orders/following.ts";
import { handleOf } from "../orders/handles.ts";
import { findAtProvider } from "../orders/queries.ts";
import type { Context } from "../workspace/context.ts";
import { patientAsking } from "./asking.ts";
import { differences } from "./differences.ts";

type Input = ParsedInput<"reconciliation.takeOver">;

async function adopt(context: Context, link: Link, wanted: Input["orders"][number]): Promise<Order> {
  const { providerOrderId, kind } = wanted;
  const customer = customerRef(context, wanted.customerId);
  const account = await accountOf(context, { customer, connection: link.name });
  const report = await readNamed(link, { providerOrderId, token: null, kind, account }, "poll");
  // Adopted, it could no longer be found for that order, which someone might then place again.
  const [claimant] = claimantsOf(context, link, report, customer);
  if (claimant) {
    const message = `It could be order ${claimant.id}, whose outcome is unknown, so it was not adopted.`;
    throw new BureauError("not_allowed", message);
  }
  return adoptOrder(context, link, report, { token: null, customer });
}

function refresh(context: Context, link: Link, order: Order): Promise<Order> {
  return context.turns.take(order.id, async () => {
    const report = await tradingOf(link).read(await handleOf(context, order), "poll");
    const saved = saveReport(context, link, order.id, report);
    const left = differences(saved, report, link.provider.echoesAddressesExactly);
    if (left.length === 0) return saved;
    throw new BureauError(
      "not_allowed",
      `${left.join(" ")} Bureau keeps its own record: the order's page says why.`,
    );
  });
}

export async function takeOver(context: Context, input: Input, errand: Errand): Promise<TakenOver[]> {
  const link = await context.links.open(input.connection);
  const ask = patientAsking(errand);
  const results: TakenOver[] = [];
  for (const wanted of input.orders) {
    if (errand.signal.aborted) break;
    errand.progress(`Reading the orders at ${link.name}`, results.length, input.orders.length);
    const { providerOrderId } = wanted;
    const known = findAtProvider(context.db, link.name, providerOrderId);
    const answer = await ask(() => (known ? refresh(context, link, known) : adopt(context, link, wanted)));
    results.push(
      "value" in answer
        ? { providerOrderId, orderId: answer.value.id, problem: null }
        : { providerOrderId, orderId: known?.id ?? null, problem: answer.problem },
    );
  }
  return results;
}
