import { APPROVERS, type ShownFact } from "../../shared/approvals.ts";
import type { OrderDraft } from "../../shared/contract/orders.ts";
import type { StepView } from "../../shared/customers/onboarding.ts";
import { BureauError } from "../../shared/errors.ts";
import type { Order } from "../../shared/orders.ts";
import { lookalikeWarnings } from "../address-book/lookalikes.ts";
import { isSecret, providerNamed } from "../connections/fields.ts";
import { currentSettings, readSecrets } from "../connections/links.ts";
import type { ConnectionRecord } from "../connections/records.ts";
import type { Filing } from "../customers/onboarding/filing.ts";
import { getSummary } from "../customers/records.ts";
import { withAttention } from "../orders/rules/attention.ts";
import { findQuote } from "../quotes/records.ts";
import { type Context, now } from "../workspace/context.ts";
import { holdBack, newApproval } from "./asking.ts";
import { addressReasons, orderReasons } from "./matching.ts";
import { type ApprovalRecord, readRules } from "./records.ts";
import { against, destinationFacts, factsOf, inWords, showOrder } from "./showing.ts";

/** The order as it waits, with its request, both still to be saved. Null if no rule matches. */
export function holdOrder(
  context: Context,
  intended: Order,
  draft: OrderDraft,
  warnings: string[],
): { order: Order; approval: ApprovalRecord } | null {
  const { db } = context;
  const reasons = orderReasons(db, intended);
  if (reasons.length === 0) return null;
  const stored = findQuote(db, draft.quoteId);
  const question = stored?.instruction ?? stored?.comparison?.request;
  if (!question) throw new BureauError("not_found", "There is no such quote. Ask for a new one.");
  const { id: orderId, connection } = intended;
  const { tolerancePercent } = readRules(db);
  const approval = newApproval(
    context,
    { kind: "order", orderId, connection, draft, question, tolerancePercent },
    showOrder(intended, { reasons, warnings, tolerancePercent }),
  );
  const concern = {
    reason: "awaiting_approval" as const,
    message: `It waits for approval, and nothing was sent. ${reasons.join(" ")}`,
    next: `Someone other than ${context.actor} decides in Approvals: ${APPROVERS.order.who}.`,
    dismissible: false,
  };
  return {
    approval,
    order: withAttention({ ...intended, status: "awaiting_approval" }, concern, now(context)),
  };
}

/** Like the holds below, it returns only if no rule matches. */
export function holdRefund(
  context: Context,
  order: Order,
  { address, memo }: { address: string; memo: string | null },
): void {
  const { db } = context;
  const { id: orderId, customer, connection, send, transactions } = order;
  const deposited = { asset: send.asset, amount: transactions.deposit?.amount ?? send.amount };
  const reasons = addressReasons(db, customer?.id, [{ asset: send.asset, address, memo }]);
  if (reasons.length === 0) return;
  const facts = [
    ...factsOf({ Customer: customer?.name, Connection: connection, Deposit: inWords(deposited) }),
    ...destinationFacts("Refund", { address, memo }),
  ];
  holdBack(
    context,
    { kind: "refund", orderId, address, memo },
    {
      title: `Refund of order ${orderId}`,
      route: `/orders/${orderId}`,
      reasons,
      warnings: lookalikeWarnings(db, customer?.id, send.asset, address),
      parts: [{ title: "Refund", facts }],
    },
  );
}

const STEP_VERBS = { create: "Add", update: "Change", delete: "Remove" };

export function holdSubmission({ context, key }: Filing, plan: string, steps: StepView[]): void {
  if (!readRules(context.db).submissions) return;
  const { customerId, connection } = key;
  const shown = (values: StepView["values"]) => values.map(({ label, value }) => ({ label, value }));
  holdBack(
    context,
    { kind: "submission", customerId, connection, plan },
    {
      title: `Submission of ${getSummary(context.db, customerId).name} to ${connection}`,
      route: `/customers/${customerId}/providers`,
      reasons: ["A dossier's submission needs approval."],
      warnings: [],
      parts: steps.map(({ change, title, values, before }) => ({
        title: `${STEP_VERBS[change]}: ${title}`,
        facts: change === "create" ? shown(values) : against(shown(before), shown(values)),
      })),
    },
  );
}

function settingFacts(context: Context, record: ConnectionRecord): ShownFact[] {
  const { name, fields } = providerNamed(record.provider);
  const settings = currentSettings(record, context.simulators?.origin);
  const plain = fields
    .filter(({ kind }) => !isSecret(kind))
    .map(({ label, path }) => [label, settings[path]]);
  return factsOf({ Provider: name, ...Object.fromEntries(plain) });
}

/** Whether each secret is new, and never what it is. */
async function secretFacts(
  { vault }: Context,
  old: ConnectionRecord | undefined,
  next: ConnectionRecord,
): Promise<ShownFact[]> {
  const [before, after] = await Promise.all([old && readSecrets(vault, old), readSecrets(vault, next)]);
  return providerNamed(next.provider)
    .fields.filter(({ path }) => after?.[path] !== undefined)
    .map(({ label, path }) => ({
      label,
      value: before?.[path] === after?.[path] ? "Unchanged" : "New, and kept in the vault",
    }));
}

/** `old` is missing for a connection to add, and `next` for one to remove. */
export async function holdConnection(
  context: Context,
  connection: string,
  { old, next }: { old?: ConnectionRecord | undefined; next?: ConnectionRecord },
): Promise<void> {
  if (!readRules(context.db).connections) return;
  const before = old ? settingFacts(context, old) : [];
  const after = next ? settingFacts(context, next) : [];
  const facts = [
    ...(old && next ? against(before, after) : [...before, ...after]),
    ...(next ? await secretFacts(context, old, next) : []),
  ];
  holdBack(
    context,
    { kind: "connection", connection, next: next ?? null },
    {
      title: `${next ? (old ? "Change to" : "Addition of") : "Removal of"} the connection ${connection}`,
      route: "/settings/connections",
      reasons: ["A change to a connection needs approval."],
      warnings: [],
      parts: [{ title: connection, facts }],
    },
  );
}
