import { CONTROL_MEANS } from "../../../../shared/customers/choices.ts";
import { partiesInRole, partiesOf } from "../../../../shared/customers/dossier.ts";
import type { ControlMeans } from "../../../../shared/customers/links.ts";
import { describePercent, GROUNDS, type Owner } from "../../../../shared/customers/ownership.ts";
import { PARTY_KINDS, type Party } from "../../../../shared/customers/party.ts";
import { type Amount, Decimal } from "../../../../shared/money.ts";
import type { Application } from "../../onboarding.ts";
import type { MemberKind } from "../endpoints/businesses.ts";
import {
  pepInWords,
  putAddress,
  putBirthDate,
  putIdentity,
  putNames,
  putReference,
  putTaxNumbers,
} from "./facts.ts";
import { type Draft, joinDrafts, onlyFinding, type Payload, Sheet } from "./sheet.ts";

export const MEMBER_TITLES: Record<MemberKind, string> = {
  authorised: "Authorised individual",
  director: "Managing director",
  shareholder: "Shareholder",
  owner: "Beneficial owner",
  individual: "Individual",
};

const CONTROL_TYPES: Record<ControlMeans, string> = {
  other_means: "legal-person-other-means",
  trust_settlor: "trust-settlor",
  trust_trustee: "trust-trustee",
  trust_protector: "trust-protector",
  trust_beneficiary: "trust-beneficiary",
  trust_other: "trust-other",
  arrangement_settlor: "legal-arrangement-settlor-equivalent",
  arrangement_trustee: "legal-arrangement-trustee-equivalent",
  arrangement_protector: "legal-arrangement-protector-equivalent",
  arrangement_beneficiary: "legal-arrangement-beneficiary-equivalent",
  arrangement_other: "legal-arrangement-other-equivalent",
};

function fractionOf(percent: Amount): string {
  return new Decimal(percent).div(100).toFixed();
}

function putShare(sheet: Sheet, field: string, percent: Amount): void {
  const ref = { partyId: sheet.application.dossier.customer.id, path: "holdings" } as const;
  sheet.state(field, fractionOf(percent), "Share", describePercent(percent), ref);
}

function putLegalName(sheet: Sheet): void {
  const { kind, name } = sheet.party;
  const paths = kind === "person" ? (["lastName", "firstName"] as const) : (["legalName"] as const);
  const missing = paths.find((path) => !sheet.fact(path));
  if (missing) sheet.object(missing, "The full name is missing.");
  sheet.state("legal_name", name, "Name", name, sheet.refTo(paths[0]));
  sheet.put("person_type", kind === "person" ? "natural_person" : "legal_person");
  sheet.show("Person or company", PARTY_KINDS[kind]);
}

function putPerson(sheet: Sheet): void {
  putNames(sheet);
  putBirthDate(sheet, "birth_date");
  sheet.need("citizenship", "citizenship");
  putAddress(sheet, "address");
}

function putIndividual(sheet: Sheet): void {
  putReference(sheet);
  putPerson(sheet);
  sheet.need("birth_place", "birthPlace");
  sheet.may("email", "email");
  sheet.may("phone", "phone");
  putIdentity(sheet, "identification_document");
}

function putAuthorised(sheet: Sheet): void {
  putIndividual(sheet);
  sheet.may("ext_pep_status", "pep", pepInWords);
}

function putDirector(sheet: Sheet): void {
  putLegalName(sheet);
  if (sheet.party.kind === "company") {
    sheet.need("legal_form", "legalForm");
    sheet.need("register_number", "registrationNumber");
  }
  if (sheet.fact("address.street")) putAddress(sheet, "address");
}

function putShareholder(sheet: Sheet, percent: Amount): void {
  putLegalName(sheet);
  if (sheet.party.kind === "person") putBirthDate(sheet, "birth_date");
  else sheet.need("birth_date", "incorporatedOn");
  sheet.need("residence", "address.country");
  putShare(sheet, "direct_ownership_percentage", percent);
}

function controlOf({ dossier }: Application, { partyId, grounds }: Owner): [type: string, words: string] {
  if (grounds.includes("majority")) return ["legal-person-ownership", "A majority, through other companies"];
  if (!grounds.includes("other_means")) return ["legal-person-senior-official", GROUNDS.senior_official];
  const means = dossier.roles.find((role) => role.partyId === partyId && role.means)?.means ?? "other_means";
  return [CONTROL_TYPES[means], CONTROL_MEANS[means]];
}

function putOwner(sheet: Sheet, owner: Owner): void {
  putPerson(sheet);
  sheet.may("place_of_birth", "birthPlace");
  sheet.may("ext_pep_status", "pep", pepInWords);
  if (sheet.fact("identity.number")) putIdentity(sheet, "identification_document");
  putTaxNumbers(sheet);
  putShare(sheet, "ownership_percentage", owner.percent);
  const byShare = owner.grounds.includes("share");
  sheet.put("beneficial_owner_type", byShare ? "ownership" : "control");
  sheet.show("Beneficial owner", byShare ? GROUNDS.share : GROUNDS.majority);
  if (byShare) return;
  const [type, words] = controlOf(sheet.application, owner);
  sheet.put("beneficial_owner_controlling_person_type", type);
  sheet.show("Kind of control", words);
}

/** Everyone who belongs to the business. `identified` are those whose documents go with it. */
export function draftMembers(application: Application): { draft: Draft; identified: Party[] } {
  const { dossier, ownership, account } = application;
  const parties = partiesOf(dossier);
  const companyId = dossier.customer.id;

  function member(kind: MemberKind, partyId: string, fill: (sheet: Sheet) => void): Draft[] {
    const party = parties.get(partyId);
    if (!party) return [];
    const sheet = new Sheet(application, party);
    fill(sheet);
    const title = `${MEMBER_TITLES[kind]} ${party.name}`;
    return [sheet.toDraft({ key: `${kind}/${partyId}`, title, canUpdate: true, canDelete: true })];
  }

  function shrinks({ ownerId, percent }: { ownerId: string; percent: Amount }): boolean {
    const sent = (account.sent[`shareholder/${ownerId}`] as Payload | undefined)?.body
      .direct_ownership_percentage;
    return typeof sent === "string" && new Decimal(fractionOf(percent)).lt(sent);
  }

  const authorised = partiesInRole(dossier, "authorised");
  const directors = partiesInRole(dossier, "director");
  const owners = ownership?.owners.filter(({ beneficial }) => beneficial) ?? [];
  // Shares that shrink go first, so that those at Bitpanda never add up to more than the whole.
  const holdings = dossier.holdings
    .filter(({ ownedId }) => ownedId === companyId)
    .toSorted((one, other) => Number(shrinks(other)) - Number(shrinks(one)));
  const unless = (count: number, message: string, path: "roles" | "holdings") =>
    count > 0 ? [] : [onlyFinding(message, { partyId: companyId, path })];

  const draft = joinDrafts([
    ...unless(authorised.length, "Name at least one authorised person.", "roles"),
    ...unless(directors.length, "Name at least one director.", "roles"),
    ...unless(
      owners.length,
      "Nobody is a beneficial owner yet. Enter the owners, or name the senior managing official.",
      "holdings",
    ),
    ...authorised.flatMap(({ id }) => member("authorised", id, putAuthorised)),
    ...directors.flatMap(({ id }) => member("director", id, putDirector)),
    ...holdings.flatMap(({ ownerId, percent }) =>
      member("shareholder", ownerId, (sheet) => putShareholder(sheet, percent)),
    ),
    ...owners.flatMap((owner) => member("owner", owner.partyId, (sheet) => putOwner(sheet, owner))),
    ...partiesInRole(dossier, "contact").flatMap(({ id }) => member("individual", id, putIndividual)),
  ]);
  const ids = new Set([...authorised.map(({ id }) => id), ...owners.map(({ partyId }) => partyId)]);
  return { draft, identified: [...ids].flatMap((id) => parties.get(id) ?? []) };
}
