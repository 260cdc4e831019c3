import { isDeepStrictEqual } from "node:util";
import { BureauError } from "../../shared/errors.ts";
import { DEFAULT_RISK_RULES, type RiskRules } from "../../shared/risk.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";

export function readRiskRules(db: Database): RiskRules {
  const row = prepared<{ record: string }>(db, "SELECT record FROM risk_rules").get();
  return row ? JSON.parse(row.record) : DEFAULT_RISK_RULES;
}

export function changeRiskRules(context: Context, rules: RiskRules): RiskRules {
  const { db } = context;
  const { low, medium, high } = rules.reviewDays;
  if (high > medium || medium > low) {
    const message = "A higher risk cannot be reviewed less often than a lower one. Nothing was saved.";
    throw new BureauError("invalid_input", message, {
      field: `reviewDays.${high > medium ? "high" : "medium"}`,
    });
  }
  const before = readRiskRules(db);
  if (isDeepStrictEqual(before, rules)) return rules;
  inTransaction(db, () => {
    prepared(db, "INSERT OR REPLACE INTO risk_rules VALUES (1, ?)").run(JSON.stringify(rules));
    prepared(db, "INSERT OR IGNORE INTO screening_queue SELECT id FROM cases JOIN parties USING (seq)").run();
    const text = "The risk rules were changed.";
    audit(context, { action: "risk.rules", subject: "settings", text, detail: { before, after: rules } });
  });
  context.emit({ type: "risk.changed" });
  return rules;
}
