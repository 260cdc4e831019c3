import { hash } from "node:crypto";
import type { Holding } from "../../../shared/customers/links.ts";
import { type ImportPlan, listNames } from "../../../shared/customers/ownership.ts";
import type { PartySummary } from "../../../shared/customers/party.ts";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { Job } from "../../jobs/job.ts";
import type { Database } from "../../store/database.ts";
import { holdingsIn, rolesIn } from "../links.ts";
import { getSummary } from "../records.ts";
import { searchParties } from "../search.ts";
import { resolveOwnership } from "./resolve.ts";
import {
  nameKey,
  notInTable,
  readShareTable,
  type ShareTable,
  savedNameKey,
  type TableFile,
} from "./share-table.ts";
import { bearsOnOwnership, linkedIds, type StoredQuestion, storedQuestion } from "./stored.ts";

export interface ImportRequest extends TableFile {
  companyId: string;
  /** By a party's key: the party that is meant, or null for a new one. */
  choices: Record<string, string | null>;
}

type PlannedParty = ImportPlan["parties"][number];

/** The company, and all that `holdersOf` leads to from it. */
function reachedFrom(companyId: string, holdersOf: (id: string) => Holding[]): Holding[] {
  const reached = new Set([companyId]);
  const holdings: Holding[] = [];
  for (const id of reached) {
    for (const holding of holdersOf(id)) {
      holdings.push(holding);
      reached.add(holding.ownerId);
    }
  }
  return holdings;
}

/** A table may spell the company otherwise than its dossier. Then it is the only one that owns nothing. */
function findCompany(table: ShareTable, name: string, warnings: string[]): string {
  const companies = table.parties.filter(({ kind }) => kind === "company");
  if (companies.some(({ id }) => id === nameKey(name))) return nameKey(name);
  const ownerIds = new Set(table.holdings.map(({ ownerId }) => ownerId));
  const [lowest, another] = companies.filter(({ id }) => !ownerIds.has(id));
  if (!lowest || another) throw notInTable(table, name);
  warnings.push(`The table does not name ${name}. Its ${lowest.name} is taken to be this company.`);
  return lowest.id;
}

function matchParty(
  db: Database,
  { id: key, name, kind }: ShareTable["parties"][number],
  above: PartySummary[],
  chosen: string | null | undefined,
): PlannedParty {
  const found = searchParties(db, { search: name, kind, limit: LIMITS.pageRows });
  const namesakes = found.filter((party) => nameKey(party.name) === savedNameKey(kind, name));
  const candidates = [...new Map([...above, ...namesakes].map((party) => [party.id, party])).values()];
  if (chosen && !candidates.some(({ id }) => id === chosen)) {
    throw new BureauError("invalid_input", `The party that was chosen for ${name} has another name.`);
  }
  // One who is in this company's structure already is likelier than a namesake elsewhere.
  const [likeliest, rival] = above.length > 0 ? above : candidates;
  const partyId = chosen === undefined ? (rival ? null : (likeliest?.id ?? null)) : chosen;
  return { key, name, kind, partyId, candidates, isUndecided: chosen === undefined && rival !== undefined };
}

function matchParties(
  db: Database,
  {
    parties,
    stored,
    companyKey,
    choices,
  }: { parties: ShareTable["parties"]; stored: StoredQuestion; companyKey: string } & Pick<
    ImportRequest,
    "choices"
  >,
  job: Job,
): PlannedParty[] {
  const above = Map.groupBy(stored.parties, ({ kind, name }) => `${kind} ${nameKey(name)}`);
  const chosen = new Map(Object.entries(choices));
  return parties.map((party, index) => {
    job.progress("Matching names", index, parties.length);
    const { id: key, name, kind } = party;
    if (key === companyKey)
      return { key, name, kind, partyId: stored.companyId, candidates: [], isUndecided: false };
    return matchParty(db, party, above.get(`${kind} ${savedNameKey(kind, name)}`) ?? [], chosen.get(key));
  });
}

function listChanges(
  db: Database,
  listed: Map<string, Holding[]>,
  nameOf: (id: string) => string,
): ImportPlan["changes"] {
  return [...listed].flatMap(([ownedId, holdings]) => {
    const shares = (some: Holding[]) => new Map(some.map(({ ownerId, percent }) => [ownerId, percent]));
    const [old, next] = [shares(holdingsIn(db, ownedId)), shares(holdings)];
    if (next.has(ownedId)) {
      const message = `In the table, ${nameOf(ownedId)} holds itself. Leave its own shares out, and give the others as parts of the rest.`;
      throw new BureauError("invalid_input", message);
    }
    return [...new Set([...next.keys(), ...old.keys()])].flatMap((ownerId) => {
      const [before = null, percent = null] = [old.get(ownerId), next.get(ownerId)];
      const names = { ownerName: nameOf(ownerId), ownedName: nameOf(ownedId) };
      return before === percent ? [] : { ownerId, ownedId, ...names, before, percent };
    });
  });
}

/** What importing would do. The table replaces the holders of each company that it lists as owned. */
export async function planImport(
  { companyId, choices, ...file }: ImportRequest,
  job: Job,
): Promise<ImportPlan> {
  const table = await readShareTable(file, job);
  const db = job.openDatabase({ readonly: true });
  const stored = storedQuestion(db, companyId);
  const warnings = [...table.warnings];
  const companyKey = findCompany(table, getSummary(db, companyId).name, warnings);
  const byCompany = Map.groupBy(table.holdings, ({ ownedId }) => ownedId);
  const rows = reachedFrom(companyKey, (key) => byCompany.get(key) ?? []);
  if (rows.length > LIMITS.importedHoldings) {
    const limit = LIMITS.importedHoldings.toLocaleString("en");
    throw new BureauError(
      "too_large",
      `One import takes at most ${limit} holdings. Import the upper layers apart.`,
    );
  }
  const keys = linkedIds(companyKey, rows, []);
  const unrelated = table.parties.filter(({ id }) => !keys.has(id)).map(({ name }) => name);
  if (unrelated.length > 0)
    warnings.push(`Left out, as holding nothing of this company: ${listNames(unrelated)}.`);

  const related = table.parties.filter(({ id }) => keys.has(id));
  const parties = matchParties(db, { parties: related, stored, companyKey, choices }, job);
  const ids = new Map(parties.map(({ key, partyId }) => [key, partyId ?? key]));
  const added = new Map(
    parties.filter(({ partyId }) => !partyId).map(({ key, name, kind }) => [key, { id: key, name, kind }]),
  );
  const idOf = (key: string) => ids.get(key) ?? key;
  const partyOf = (id: string) => added.get(id) ?? getSummary(db, id);
  const listed = Map.groupBy(
    rows.map(({ ownerId, ownedId, percent }) => ({
      ownerId: idOf(ownerId),
      ownedId: idOf(ownedId),
      percent,
    })),
    ({ ownedId }) => ownedId,
  );
  const changes = listChanges(db, listed, (id) => partyOf(id).name);

  const holdings = reachedFrom(stored.companyId, (id) => listed.get(id) ?? holdingsIn(db, id));
  const roles = [...linkedIds(stored.companyId, holdings, [])]
    .flatMap((id) => rolesIn(db, id))
    .filter((role) => bearsOnOwnership(role, stored.companyId));
  const everyone = [...linkedIds(stored.companyId, holdings, roles)].map(partyOf);
  const ownership = resolveOwnership({ ...stored, parties: everyone, holdings, roles });
  return { parties, changes, warnings, ownership, digest: hash("sha256", JSON.stringify(changes)) };
}
