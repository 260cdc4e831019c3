import type { AuditEntry } from "../../shared/contract/history.ts";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { type Database, prepared } from "../store/database.ts";
import { distinctValues } from "../store/distinct.ts";

/** As the index `audit_by_topic` spells it. */
const TOPIC = "substr(subject, 1, instr(subject || '/', '/') - 1)";

export function auditChoices(db: Database): CallOutput<"audit.choices"> {
  return { actors: distinctValues(db, "audit", "actor"), topics: distinctValues(db, "audit", TOPIC) };
}

/** Every subject that the text may stand for. Ids are kept in capitals. */
function subjectsFor(db: Database, text: string): string[] {
  const topics = distinctValues(db, "audit", TOPIC);
  return [text, ...topics.flatMap((topic) => [`${topic}/${text}`, `${topic}/${text.toUpperCase()}`])];
}

export function listEntries(db: Database, query: ParsedInput<"audit.list">): CallOutput<"audit.list"> {
  const { actor, topic, subject, before, limit } = query;
  const conditions = [
    actor && "actor = @actor",
    topic && `${TOPIC} = @topic`,
    subject && "subject IN (SELECT value FROM json_each(@subjects))",
    before !== undefined && "seq < @before",
  ];
  const rows = prepared<AuditEntry>(
    db,
    `SELECT seq, at, actor, action, subject, text, hash FROM audit ${subject ? "INDEXED BY audit_by_subject" : ""}
     WHERE ${conditions.filter(Boolean).join(" AND ") || "TRUE"} ORDER BY seq DESC LIMIT @limit + 1`,
  ).all({ actor, topic, subjects: subject && JSON.stringify(subjectsFor(db, subject)), before, limit });
  const entries = rows.slice(0, limit);
  return { entries, next: rows.length > limit ? (entries.at(-1)?.seq ?? null) : null };
}
