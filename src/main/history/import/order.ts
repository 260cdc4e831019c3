import { z } from "zod";
import { BureauError } from "../../../shared/errors.ts";
import { type Order, orderSchema } from "../../../shared/orders.ts";
import { quoted } from "../../tables/cell.ts";
import { FACT_COLUMNS, type FactColumn, valueAt } from "../export/columns.ts";

type Branch = Record<string, unknown>;

/** A row of a table, or an element of the JSON. */
export interface FileRow {
  /** Named from a workbook's second sheet on. */
  sheet?: string | undefined;
  /** Null where the row has nothing. */
  read(column: FactColumn): unknown;
  /** `Row 7, column "status"`. */
  placeOf(column: FactColumn): string;
}

export interface OrderFile {
  warnings: string[];
  /** Starts afresh each time. */
  rows(): AsyncGenerator<FileRow>;
}

const checkedSchema = orderSchema.extend({
  // It becomes part of a route and of an audit subject.
  id: z.string().regex(/^[A-Za-z0-9][\w.-]{0,63}$/),
  mode: z.enum(["live", "practice"]),
});

/** Makes only the branches that hold something, so that a group of empty cells stays null. */
function put(root: Branch, path: readonly string[], value: unknown): void {
  let branch = root;
  for (const key of path.slice(0, -1)) {
    branch[key] ??= {};
    branch = branch[key] as Branch;
  }
  branch[path.at(-1) ?? ""] = value;
}

function withBlanks(facts: Branch): Branch {
  const group = (path: string, blanks: Branch) => {
    const found = valueAt(facts, path.split("."));
    return found && { ...blanks, ...found };
  };
  const nowhere = { address: null, memo: null };
  const noDeposit = { ...nowhere, url: null, deadline: null, requiredConfirmations: null, bank: null };
  const transaction = (name: string) =>
    group(`transactions.${name}`, { hash: null, amount: null, fee: null, confirmations: null });
  return {
    providerOrderId: null,
    reference: null,
    providerStatus: null,
    statusSince: facts.createdAt,
    updatedAt: facts.statusSince ?? facts.createdAt,
    operator: "",
    kind: "exchange",
    rate: null,
    fees: [],
    details: [],
    paid: false,
    email: null,
    ...facts,
    customer: group("customer", { id: "", name: "" }),
    // The quote stayed behind in the workspace that made it.
    quoted: group("quoted", { quoteId: `imported/${facts.id}` }),
    problem: group("problem", { code: "provider_refused", message: "" }),
    deposit: group("deposit", noDeposit) ?? noDeposit,
    payout: group("payout", nowhere) ?? nowhere,
    refund: group("refund", nowhere) ?? nowhere,
    transactions: {
      deposit: transaction("deposit"),
      payout: transaction("payout"),
      refund: transaction("refund"),
    },
    origin: "imported",
    fromPractice: facts.mode === "practice",
    findable: false,
    actions: [],
    pendingAction: null,
    attention: [],
    dismissed: [],
  };
}

function refusal(row: FileRow, issue: z.core.$ZodIssue | undefined): Error {
  const column = FACT_COLUMNS.find(({ path }) => path.every((key, at) => (issue?.path[at] ?? key) === key));
  if (!column || !issue) return new Error(`An imported order was refused: ${issue?.message}`);
  // In a cell that holds JSON, the fault may lie deeper than the part that a message can show.
  const inner = issue.path.slice(column.path.length).map(String);
  const value = inner.length > 0 ? valueAt(row.read(column), inner) : row.read(column);
  const shown = quoted(typeof value === "string" ? value : JSON.stringify(value));
  const where = inner.length > 0 ? `, at ${inner.join(".")}` : "";
  const sentence =
    value === null
      ? "it is empty. Fill it in, or remove the order."
      : issue.code === "invalid_value"
        ? `${shown} is not one of ${issue.values.join(", ")}.`
        : `${shown} is not as Bureau writes it. Use the original file.`;
  return new BureauError("invalid_input", `${row.placeOf(column)}${where}: ${sentence}`);
}

/** Only the columns' facts get in: whatever a file says, its order asks for nothing and allows nothing. */
export function toImportedOrder(row: FileRow): Order {
  const facts: Branch = {};
  for (const column of FACT_COLUMNS) {
    const value = row.read(column);
    if (value !== null) put(facts, column.path, value);
  }
  const parsed = checkedSchema.safeParse(withBlanks(facts));
  if (!parsed.success) throw refusal(row, parsed.error.issues[0]);
  const { mode, ...order } = parsed.data;
  return order;
}
