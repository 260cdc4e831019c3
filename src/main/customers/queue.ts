import { z } from "zod";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { type CaseState, caseStateSchema } from "../../shared/customers/cases.ts";
import { parseInput } from "../../shared/input.ts";
import { type Database, prepared } from "../store/database.ts";
import { customerOf } from "./cases.ts";
import { PARTY_COLUMNS, type PartyRow } from "./records.ts";
import { searchRows } from "./search.ts";

const cursorSchema = z.string().regex(/^\S+ \d+$/, "This is not a cursor of the customer list.");

function selectRows(db: Database, query: ParsedInput<"customers.list">): PartyRow[] {
  const { state, assignee, search, cursor, limit } = query;
  const [since, seq] = cursor ? parseInput(cursorSchema, cursor).split(" ") : [];
  const values = { state, assignee, since, seq: BigInt(seq?.slice(0, 15) ?? 0), limit: limit + 1 };
  const conditions = ["cases.seq IS NOT NULL"];
  if (state) conditions.push("state = @state");
  if (assignee) conditions.push("assignee = @assignee");
  if (search)
    return searchRows(db, search, cursor ? [...conditions, "party_search.rowid < @seq"] : conditions, values);
  if (cursor) conditions.push(state ? "(state_since, cases.seq) > (@since, @seq)" : "cases.seq < @seq");
  return prepared<PartyRow>(
    db,
    `SELECT ${PARTY_COLUMNS} FROM cases CROSS JOIN parties USING (seq) WHERE ${conditions.join(" AND ")}
     ORDER BY ${state ? "state_since, cases.seq" : "cases.seq DESC"} LIMIT @limit`,
  ).all(values);
}

export function listCustomers(
  db: Database,
  query: ParsedInput<"customers.list">,
): CallOutput<"customers.list"> {
  const rows = selectRows(db, query);
  const last = rows.length > query.limit ? rows[query.limit - 1] : undefined;
  return {
    customers: rows.slice(0, query.limit).map(customerOf),
    next: last ? `${customerOf(last).case.stateSince} ${last.seq}` : null,
  };
}

export function countCases(db: Database): Omit<CallOutput<"customers.counts">, "me"> {
  const rows = prepared<{ state: CaseState; assignee: string; count: number }>(
    db,
    "SELECT state, assignee, count FROM case_counts WHERE count > 0 ORDER BY assignee",
  ).all();
  const counts = Object.fromEntries(caseStateSchema.options.map((state) => [state, 0])) as Record<
    CaseState,
    number
  >;
  for (const { state, count } of rows) counts[state] += count;
  return { counts, assignees: [...new Set(rows.map(({ assignee }) => assignee))].filter(Boolean) };
}
