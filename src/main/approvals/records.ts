import { z } from "zod";
import { type ApprovalRules, approvalRulesSchema, approvalSchema, NO_RULES } from "../../shared/approvals.ts";
import { connectionSchema } from "../../shared/connections.ts";
import { orderDraftSchema } from "../../shared/contract/orders.ts";
import { BureauError } from "../../shared/errors.ts";
import { instructionSchema } from "../../shared/instructions.ts";
import { LIMITS } from "../../shared/limits.ts";
import { amountSchema } from "../../shared/money.ts";
import { quoteRequestSchema } from "../../shared/quotes.ts";
import { type Database, prepared } from "../store/database.ts";

/** What is done on approval. It never holds a secret: a connection's are in the vault, under `vaultEntry`. */
const requestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("order"),
    orderId: z.string(),
    connection: z.string(),
    draft: orderDraftSchema,
    /** What was asked of the provider. Kept here, since old quotes are forgotten. */
    question: z.union([instructionSchema, quoteRequestSchema]),
    tolerancePercent: amountSchema,
  }),
  z.object({
    kind: z.literal("refund"),
    orderId: z.string(),
    address: z.string(),
    memo: z.string().nullable(),
  }),
  z.object({
    kind: z.literal("submission"),
    customerId: z.string(),
    connection: z.string(),
    plan: z.string(),
  }),
  z.object({
    kind: z.literal("connection"),
    connection: z.string(),
    /** Null to remove it. */
    next: connectionSchema.extend({ vaultEntry: z.string() }).nullable(),
  }),
  z.object({ kind: z.literal("rules"), next: approvalRulesSchema }),
]);
export type Request = z.infer<typeof requestSchema>;
export type RequestOf<Kind extends Request["kind"]> = Extract<Request, { kind: Kind }>;

/** `basis` names the state of things that the request was made on. */
const recordSchema = approvalSchema.extend({ request: requestSchema, basis: z.string() });
export type ApprovalRecord = z.infer<typeof recordSchema>;

function select(db: Database, clauses: string, ...values: unknown[]): ApprovalRecord[] {
  const rows = prepared<{ record: string }>(db, `SELECT record FROM approvals ${clauses}`).all(...values);
  return rows.map(({ record }) => recordSchema.parse(JSON.parse(record)));
}

export function getApproval(db: Database, id: string): ApprovalRecord {
  const [record] = select(db, "WHERE id = ?", id.trim().toUpperCase());
  if (!record) throw new BureauError("not_found", `There is no request "${id.slice(0, 60)}".`);
  return record;
}

export function waitingApprovals(db: Database): ApprovalRecord[] {
  return select(db, "WHERE ended_at IS NULL ORDER BY seq");
}

export function endedApprovals(db: Database): ApprovalRecord[] {
  return select(db, "WHERE ended_at IS NOT NULL ORDER BY ended_at DESC LIMIT ?", LIMITS.endedApprovalsShown);
}

export function writeApproval(db: Database, record: ApprovalRecord): void {
  prepared(
    db,
    "INSERT INTO approvals (id, record) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET record = excluded.record",
  ).run(record.id, JSON.stringify(recordSchema.parse(record)));
}

export function readRules(db: Database): ApprovalRules {
  const row = prepared<{ record: string }>(db, "SELECT record FROM approval_rules").get();
  return row ? approvalRulesSchema.parse(JSON.parse(row.record)) : NO_RULES;
}

export function writeRules(db: Database, rules: ApprovalRules): void {
  prepared(db, "INSERT OR REPLACE INTO approval_rules VALUES (1, ?)").run(JSON.stringify(rules));
}
