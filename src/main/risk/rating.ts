import type { Holding } from "../../shared/customers/links.ts";
import { type Party, taxResidencesOf } from "../../shared/customers/party.ts";
import { Decimal } from "../../shared/money.ts";
import { type Rating, type RiskFactor, riskChoices } from "../../shared/risk.ts";
import { getParty, type Reader } from "../customers/records.ts";
import { structureAbove } from "../customers/structure.ts";
import { hitsWhere, matchedFacts } from "../screening/standing.ts";
import { readRiskRules } from "./rules.ts";

type Traits = Record<RiskFactor, (string | undefined)[]>;

function ownershipTraits(holders: Holding[], companyIds: Set<string>): Traits["ownership"] {
  const known = holders.reduce((sum, { percent }) => sum.plus(percent), new Decimal(0));
  return [
    holders.some(({ ownerId }) => companyIds.has(ownerId)) ? "layered" : undefined,
    known.lt(100) ? "unexplained" : undefined,
  ];
}

function traitsOf({ db }: Reader, party: Party, ownership: Traits["ownership"]): Traits {
  return {
    country: [...matchedFacts(party).countries, ...taxResidencesOf(party).map(({ country }) => country)],
    pep: [party.facts.pep],
    industry: party.kind === "company" ? [party.facts.industry] : [],
    ownership,
    hits: hitsWhere(db, "party_id", party.id).map(({ state }) => state),
  };
}

/** The rules look at the customer and at everyone in its dossier. */
export function rateCustomer(reader: Reader, customerId: string): Rating {
  const rules = readRiskRules(reader.db);
  const { partyIds, holdings } = structureAbove(reader.db, customerId);
  const parties = partyIds.map((id) => getParty(reader, id));
  const holders = Map.groupBy(holdings, ({ ownedId }) => ownedId);
  const companyIds = new Set(parties.filter(({ kind }) => kind === "company").map(({ id }) => id));
  // A company that only directs the customer is no part of its ownership.
  const chain = new Set([customerId, ...holdings.map(({ ownerId }) => ownerId)]).intersection(companyIds);
  const fired = parties.flatMap((party) => {
    const ownership = chain.has(party.id) ? ownershipTraits(holders.get(party.id) ?? [], companyIds) : [];
    const traits = Object.entries(traitsOf(reader, party, ownership)) as [RiskFactor, Traits[RiskFactor]][];
    return traits.flatMap(([factor, values]) =>
      [...new Set(values)].flatMap((value = "") => {
        const level = (["high", "medium"] as const).find((each) => rules[each][factor].includes(value));
        return level ? [{ level, factor, text: `${party.name}: ${riskChoices(factor)[value]}` }] : [];
      }),
    );
  });
  fired.sort((one, other) => Number(other.level === "high") - Number(one.level === "high"));
  const level = fired[0]?.level ?? "low";
  return { level, reviewDays: rules.reviewDays[level], fired };
}
