import { CONTROL_MEANS } from "../../shared/customers/choices.ts";
import { type Holding, ROLE_KINDS, type Role } from "../../shared/customers/links.ts";
import type { PartySummary } from "../../shared/customers/party.ts";
import { BureauError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import { Decimal, toAmount } from "../../shared/money.ts";
import { type Database, prepared } from "../store/database.ts";
import type { Context } from "../workspace/context.ts";
import { changingCustomers, recordChange } from "./changes.ts";
import { getSummary } from "./records.ts";

/** The direct ones, oldest first. */
export function holdingsIn(db: Database, companyId: string): Holding[] {
  return prepared<Holding>(
    db,
    "SELECT owner_id AS ownerId, owned_id AS ownedId, percent FROM holdings WHERE owned_id = ? ORDER BY seq",
  ).all(companyId);
}

/** The company's own, oldest first. */
export function rolesIn(db: Database, companyId: string): Role[] {
  return prepared<Role>(
    db,
    "SELECT company_id AS companyId, party_id AS partyId, kind, means FROM roles WHERE company_id = ? ORDER BY seq",
  ).all(companyId);
}

function linkEnds(
  db: Database,
  companyId: string,
  partyId: string,
  field: string,
): [PartySummary, PartySummary] {
  const [company, party] = [getSummary(db, companyId), getSummary(db, partyId)];
  if (company.kind !== "company") {
    throw new BureauError(
      "invalid_input",
      `${company.name} is a person. Only a company has owners and officers.`,
    );
  }
  if (company.id === party.id) {
    throw new BureauError(
      "invalid_input",
      `${company.name} cannot own or direct itself. Choose another party.`,
      { field },
    );
  }
  return [company, party];
}

export function setRole(context: Context, given: Role): Role {
  return changingCustomers(context, () => {
    const { kind } = given;
    const [company, party] = linkEnds(context.db, given.companyId, given.partyId, "partyId");
    if (party.kind === "company" && kind !== "director") {
      const message = `${party.name} is a company, and the role "${ROLE_KINDS[kind]}" needs a person.`;
      throw new BureauError("invalid_input", message, { field: "partyId" });
    }
    const means = kind === "controller" ? (given.means ?? "other_means") : null;
    const role = { companyId: company.id, partyId: party.id, kind, means };
    const { changes } = prepared(
      context.db,
      `INSERT INTO roles (company_id, party_id, kind, means) VALUES (@companyId, @partyId, @kind, @means)
       ON CONFLICT DO UPDATE SET means = excluded.means WHERE means IS NOT excluded.means`,
    ).run(role);
    const text = `Gave ${party.name} the role "${ROLE_KINDS[kind]}" in ${company.name}${means ? ` (${CONTROL_MEANS[means]})` : ""}.`;
    if (changes > 0) recordChange(context, company.id, { action: "role.set", text, detail: role });
    return role;
  });
}

export function removeRole(context: Context, role: Omit<Role, "means">): void {
  changingCustomers(context, () => {
    const [company, party] = linkEnds(context.db, role.companyId, role.partyId, "partyId");
    const { changes } = prepared(
      context.db,
      "DELETE FROM roles WHERE company_id = ? AND party_id = ? AND kind = ?",
    ).run(company.id, party.id, role.kind);
    const text = `Took the role "${ROLE_KINDS[role.kind]}" in ${company.name} from ${party.name}.`;
    if (changes > 0) recordChange(context, company.id, { action: "role.removed", text, detail: role });
  });
}

function parseShare(typed: string): Decimal {
  const refuse = (message: string) => new BureauError("invalid_input", message, { field: "percent" });
  const digits = typed.replace(/\s*%$/, "").replace(",", ".");
  const share = /^\d*\.?\d+$/.test(digits) ? new Decimal(digits) : undefined;
  if (!share || share.isZero() || share.gt(100))
    throw refuse("Write a share above 0 and up to 100, such as 25.5.");
  if (share.decimalPlaces() > LIMITS.shareDecimals)
    throw refuse(`A share has at most ${LIMITS.shareDecimals} decimal places.`);
  return share;
}

export function setHolding(context: Context, given: Holding): Holding {
  const share = parseShare(given.percent);
  return changingCustomers(context, () => {
    const [company, owner] = linkEnds(context.db, given.ownedId, given.ownerId, "ownerId");
    const others = holdingsIn(context.db, company.id)
      .filter(({ ownerId }) => ownerId !== owner.id)
      .reduce((sum, { percent }) => sum.plus(percent), new Decimal(0));
    if (others.plus(share).gt(100)) {
      const left = toAmount(new Decimal(100).minus(others));
      const message = `Others hold ${toAmount(others)}% of ${company.name}, which leaves ${left}% at most for ${owner.name}. Nothing was saved.`;
      throw new BureauError("invalid_input", message, { field: "percent" });
    }
    const holding = { ownerId: owner.id, ownedId: company.id, percent: toAmount(share) };
    const { changes } = prepared(
      context.db,
      `INSERT INTO holdings (owned_id, owner_id, percent) VALUES (@ownedId, @ownerId, @percent)
       ON CONFLICT DO UPDATE SET percent = excluded.percent WHERE percent <> excluded.percent`,
    ).run(holding);
    const text = `Recorded that ${owner.name} holds ${holding.percent}% of ${company.name}.`;
    if (changes > 0) recordChange(context, company.id, { action: "holding.set", text, detail: holding });
    return holding;
  });
}

export function removeHolding(context: Context, holding: Omit<Holding, "percent">): void {
  changingCustomers(context, () => {
    const [company, owner] = linkEnds(context.db, holding.ownedId, holding.ownerId, "ownerId");
    const { changes } = prepared(context.db, "DELETE FROM holdings WHERE owned_id = ? AND owner_id = ?").run(
      company.id,
      owner.id,
    );
    const text = `Removed ${owner.name} from the owners of ${company.name}.`;
    if (changes > 0) recordChange(context, company.id, { action: "holding.removed", text, detail: holding });
  });
}
