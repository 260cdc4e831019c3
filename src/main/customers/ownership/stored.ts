import type { Holding, Role } from "../../../shared/customers/links.ts";
import type { Ownership } from "../../../shared/customers/ownership.ts";
import type { PartySummary } from "../../../shared/customers/party.ts";
import { BureauError } from "../../../shared/errors.ts";
import { readSettings } from "../../settings/settings.ts";
import type { Database } from "../../store/database.ts";
import { getSummary } from "../records.ts";
import { structureAbove } from "../structure.ts";
import { type OwnershipQuestion, resolveOwnership } from "./resolve.ts";

export interface StoredQuestion extends OwnershipQuestion {
  parties: PartySummary[];
}

/** A director is no owner, and of the senior officials only the company's own can stand in for one. */
export function bearsOnOwnership({ kind, companyId }: Role, subjectId: string): boolean {
  return kind === "controller" || (kind === "senior_official" && companyId === subjectId);
}

export function linkedIds(companyId: string, holdings: Holding[], roles: Role[]): Set<string> {
  return new Set([
    companyId,
    ...holdings.map(({ ownerId }) => ownerId),
    ...roles.map(({ partyId }) => partyId),
  ]);
}

export function storedQuestion(db: Database, companyId: string): StoredQuestion {
  const { id, kind, name } = getSummary(db, companyId);
  if (kind !== "company")
    throw new BureauError("invalid_input", `${name} is a person. Only a company has owners.`);
  const { holdings, roles: allRoles } = structureAbove(db, id);
  const roles = allRoles.filter((role) => bearsOnOwnership(role, id));
  const parties = [...linkedIds(id, holdings, roles)].map((partyId) => getSummary(db, partyId));
  return { companyId: id, parties, holdings, roles, thresholdPercent: readSettings(db).beneficialPercent };
}

/** Who owns this company of the workspace. Providers get `owners.filter(({ beneficial }) => beneficial)`. */
export function ownershipOf({ db }: { db: Database }, companyId: string): Ownership {
  return resolveOwnership(storedQuestion(db, companyId));
}
