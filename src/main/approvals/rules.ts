import { isDeepStrictEqual } from "node:util";
import {
  APPROVERS,
  type ApprovalKind,
  type ApprovalRules,
  RULE_SWITCHES,
  type ShownFact,
} from "../../shared/approvals.ts";
import { type Asset, assetFacts, describeAsset, parseAsset } from "../../shared/assets.ts";
import { BureauError } from "../../shared/errors.ts";
import { formatAmount, parseAmount } from "../../shared/money.ts";
import { roleMay } from "../../shared/staff.ts";
import { listStaff } from "../staff/records.ts";
import { type Database, inTransaction } from "../store/database.ts";
import { audit, type Context } from "../workspace/context.ts";
import { type Grant, holdBack } from "./asking.ts";
import { readRules, writeRules } from "./records.ts";
import { against } from "./showing.ts";

function isAnyOn(rules: ApprovalRules): boolean {
  return rules.amounts.length > 0 || RULE_SWITCHES.some(({ name }) => rules[name]);
}

/** Unlike an order, a rule may name a token with no network. A rail stands for its currency. */
function ruleAsset(typed: string, field: string): Asset {
  const ticker = typed.trim().toUpperCase();
  return /^[A-Z\d]{1,32}$/.test(ticker) ? assetFacts(ticker).unit : parseAsset(typed, field);
}

function parsedAmounts(typed: ApprovalRules["amounts"]): ApprovalRules["amounts"] {
  const seen = new Set<Asset>();
  return typed.map((rule, row) => {
    const field = `amounts.${row}.asset`;
    const asset = ruleAsset(rule.asset, field);
    if (seen.has(asset)) throw new BureauError("invalid_input", `${asset} has a rule already.`, { field });
    seen.add(asset);
    return { asset, amount: parseAmount(rule.amount, asset, `amounts.${row}.amount`) };
  });
}

function requireTwoPeople(db: Database, rules: ApprovalRules): void {
  if (!isAnyOn(rules)) return;
  const holdsOrders = rules.amounts.length > 0 || rules.newAddresses || rules.withdrawals;
  const kinds: ApprovalKind[] = holdsOrders ? ["order", "rules"] : ["rules"];
  const active = listStaff(db).filter(({ standing }) => standing === "active");
  const lacking = kinds.find(
    (kind) => active.filter(({ role }) => roleMay(role, APPROVERS[kind].access)).length < 2,
  );
  if (!lacking) return;
  const what = lacking === "order" ? "an order" : "a later change to these rules";
  throw new BureauError(
    "not_allowed",
    `Nobody could approve ${what}. That takes two staff accounts, each of ${APPROVERS[lacking].who}. Add them first. The rules are as they were.`,
  );
}

function ruleFacts(rules: ApprovalRules): ShownFact[] {
  return [
    ...rules.amounts.map(({ asset, amount }) => ({
      label: `Orders in ${describeAsset(asset)}`,
      value: `${formatAmount(amount)} or more`,
    })),
    ...RULE_SWITCHES.map(({ name, title }) => ({ label: title, value: rules[name] ? "On" : "Off" })),
    { label: "Tolerance of a new quote", value: `${rules.tolerancePercent}%` },
  ];
}

export function applyRules(context: Context, rules: ApprovalRules, grant?: Grant): void {
  const { db } = context;
  inTransaction(db, () => {
    grant?.();
    requireTwoPeople(db, rules);
    const changes = against(ruleFacts(readRules(db)), ruleFacts(rules)).filter(({ before }) => before);
    writeRules(db, rules);
    const text = [
      "The rules for approval were changed.",
      ...changes.map(({ label, value }) => `${label}: ${value}.`),
    ].join(" ");
    audit(context, { action: "approval.rules_changed", subject: "settings", text, detail: rules });
  });
  context.emit({ type: "approvals.changed" });
}

export function setRules(context: Context, typed: ApprovalRules): ApprovalRules {
  const current = readRules(context.db);
  const next = { ...typed, amounts: parsedAmounts(typed.amounts) };
  if (isDeepStrictEqual(next, current)) return current;
  if (isAnyOn(current)) {
    requireTwoPeople(context.db, next);
    holdBack(
      context,
      { kind: "rules", next },
      {
        title: "Change to the rules for approval",
        route: "/settings/approvals",
        reasons: ["Once any rule is on, a change to the rules needs approval."],
        warnings: [],
        parts: [{ title: "Rules", facts: against(ruleFacts(current), ruleFacts(next)) }],
      },
    );
  }
  applyRules(context, next);
  return next;
}
