import { assetFacts } from "../../../shared/assets.ts";
import { Decimal, toAmount } from "../../../shared/money.ts";
import type { Order } from "../../../shared/orders.ts";
import type { Fee } from "../../../shared/quotes.ts";

/** A `word` is one of a fixed set, and `json` is a list or a record in one cell. */
export type ColumnKind = "text" | "word" | "asset" | "amount" | "time" | "count" | "flag" | "json";

/** An order as it leaves Bureau: its facts, without a payment link, which may hold a token, or the desk's to-dos. */
export function toExported(order: Order, isPracticeDesk: boolean) {
  const { findable, actions, pendingAction, attention, dismissed, fromPractice, ...facts } = order;
  const { url, ...deposit } = order.deposit;
  return {
    mode: isPracticeDesk || fromPractice ? "Practice" : "Live",
    ...facts,
    deposit,
    quoted: order.quoted && { send: order.quoted.send, receive: order.quoted.receive },
    problem: order.problem && { code: order.problem.code, message: order.problem.message },
  };
}
export type ExportedOrder = ReturnType<typeof toExported>;

/** A column that import reads back. `path` is its place in an order, and so in the JSON export. */
export interface FactColumn {
  heading: string;
  kind: ColumnKind;
  path: string[];
  isRequired: boolean;
}

/** A column for the reader, worked out from the others. Import passes over it. */
interface DerivedColumn {
  heading: string;
  kind: ColumnKind;
  derive(order: ExportedOrder): string | null;
}

export type Column = FactColumn | DerivedColumn;

function fact(heading: string, path: string, kind: ColumnKind = "text", isRequired = false): FactColumn {
  return { heading, kind, path: path.split("."), isRequired };
}

function side(name: "send" | "receive"): Column[] {
  return [
    fact(`${name}_amount`, `${name}.amount`, "amount", true),
    fact(`${name}_asset`, `${name}.asset`, "asset", true),
    {
      heading: `${name}_network`,
      kind: "asset",
      derive: (order) => assetFacts(order[name].asset).networkCode,
    },
  ];
}

function money(heading: string, path: string): Column[] {
  return [fact(heading, `${path}.amount`, "amount"), fact(`${heading}_asset`, `${path}.asset`, "asset")];
}

/** A sum never mixes assets: fees of one kind in two assets are left to the `fees` column. */
function feeSum(heading: string, kind: Fee["kind"]): Column[] {
  const feesOf = ({ fees }: ExportedOrder) => fees.filter((fee) => fee.kind === kind);
  const assetsOf = (order: ExportedOrder) => [...new Set(feesOf(order).map(({ asset }) => asset))];
  function sum(order: ExportedOrder): string | null {
    const { length } = assetsOf(order);
    if (length !== 1) return length === 0 ? null : "see fees";
    return toAmount(Decimal.sum(...feesOf(order).map(({ amount }) => amount)));
  }
  return [
    { heading, kind: "amount", derive: sum },
    { heading: `${heading}_asset`, kind: "asset", derive: (order) => assetsOf(order).join(" and ") },
  ];
}

function destination(name: "deposit" | "payout" | "refund"): Column[] {
  const transaction = `transactions.${name}`;
  return [
    fact(`${name}_address`, `${name}.address`),
    fact(`${name}_memo`, `${name}.memo`),
    fact(`${name}_hash`, `${transaction}.hash`),
    fact(`${name}_amount`, `${transaction}.amount`, "amount"),
    ...money(`${name}_fee`, `${transaction}.fee`),
    fact(`${name}_confirmations`, `${transaction}.confirmations`, "count"),
  ];
}

/** The columns of an export, in their order. People's spreadsheets rely on the headings: rename none. */
export const COLUMNS: readonly Column[] = [
  fact("id", "id", "text", true),
  fact("mode", "mode", "word", true),
  fact("created_at", "createdAt", "time", true),
  fact("status", "status", "word", true),
  fact("kind", "kind", "word"),
  fact("connection", "connection", "text", true),
  fact("provider", "provider", "text", true),
  fact("provider_order_id", "providerOrderId"),
  fact("reference", "reference"),
  ...side("send"),
  ...side("receive"),
  fact("rate", "rate", "word"),
  ...feeSum("provider_fee", "provider"),
  ...feeSum("network_fee", "network"),
  ...feeSum("desk_fee", "desk"),
  ...feeSum("revenue_share", "revenue_share"),
  ...money("quoted_send", "quoted.send"),
  ...money("quoted_receive", "quoted.receive"),
  fact("customer", "customer.name"),
  fact("customer_id", "customer.id"),
  fact("operator", "operator"),
  { heading: "origin", kind: "word", derive: ({ origin }) => origin },
  fact("provider_status", "providerStatus"),
  fact("status_since", "statusSince", "time"),
  fact("updated_at", "updatedAt", "time"),
  fact("paid", "paid", "flag"),
  ...destination("deposit"),
  fact("deposit_deadline", "deposit.deadline", "time"),
  fact("required_confirmations", "deposit.requiredConfirmations", "count"),
  ...destination("payout"),
  ...destination("refund"),
  fact("email", "email"),
  fact("problem_code", "problem.code", "word"),
  fact("problem", "problem.message"),
  fact("fees", "fees", "json"),
  fact("bank", "deposit.bank", "json"),
  fact("details", "details", "json"),
];

export const FACT_COLUMNS: readonly FactColumn[] = COLUMNS.filter((column) => "path" in column);

/** The last column. It repeats, as JSON by heading, each value of its row that a spreadsheet might change. */
export const EXACT_HEADING = "exact_values";

export const HEADINGS: readonly string[] = [...COLUMNS.map(({ heading }) => heading), EXACT_HEADING];

export function valueAt(record: unknown, path: readonly string[]): unknown {
  let value = record;
  for (const key of path) value = (value as Record<string, unknown> | null | undefined)?.[key];
  return value ?? null;
}
