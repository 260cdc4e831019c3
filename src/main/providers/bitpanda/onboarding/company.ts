import { INDUSTRIES, RISK_LEVELS, type TAX_CLASSES } from "../../../../shared/customers/choices.ts";
import { type Company, taxResidencesOf } from "../../../../shared/customers/party.ts";
import type { Application } from "../../onboarding.ts";
import { documentsOf, draftAttachment } from "./documents.ts";
import {
  pepInWords,
  putAddress,
  putAnswers,
  putReference,
  putTaxNumbers,
  putTerms,
  translator,
} from "./facts.ts";
import { draftMembers } from "./members.ts";
import { type Draft, joinDrafts, onlyFinding, Sheet } from "./sheet.ts";

const TAX_CLASSIFICATIONS: Record<keyof typeof TAX_CLASSES, string> = {
  active: "active-nfe",
  passive: "passive-nfe",
  listed: "publicly-traded-entity",
  managed_investment: "investment-entity-managed",
  other_investment: "investment-entity-other",
  other_financial: "financial-institution-other",
  government: "government-central-bank",
  international: "international-organisation",
};

function putTaxes(sheet: Sheet): void {
  sheet.may("vat_number", "vat");
  sheet.may("entity_tax_classification", "taxClass", translator(TAX_CLASSIFICATIONS));
  putTaxNumbers(sheet);
  const residences = taxResidencesOf(sheet.party);
  const [main] = residences;
  if (!main) return;
  sheet.may("tax_number", `tax.${main.row}.number`);
  const isInUs = residences.some(({ country }) => country === "US");
  sheet.state(
    "us_tax_residency",
    isInUs,
    "Tax resident in the US",
    isInUs ? "Yes" : "No",
    sheet.refTo(`tax.${main.row}.country`),
  );
}

function draftBusiness(application: Application, company: Company): Draft {
  const sheet = new Sheet(application, company);
  putReference(sheet);
  sheet.need("full_legal_name", "legalName");
  sheet.may("business_name", "tradingName");
  sheet.need("legal_type", "legalForm");
  sheet.need("registration_number", "registrationNumber");
  sheet.may("lei_number", "lei");
  sheet.may("email", "email");
  sheet.may("website", "website");
  putAddress(sheet, "address");
  if (company.facts.industry === "other") sheet.need("industry", "otherIndustry");
  else sheet.need("industry", "industry", translator(INDUSTRIES));
  sheet.may("nace_code", "naceCode");
  sheet.may("service", "description");
  sheet.may("account_purpose", "accountPurpose");
  sheet.need("acting_on_own_behalf", "actsForItself", (answer) => answer === "yes");
  putTaxes(sheet);
  sheet.may("ext_risk_level", "risk", translator(RISK_LEVELS));
  sheet.may("ext_pep_status", "pep", pepInWords);
  putTerms(sheet);
  for (const field of ["aml", "risk", "appropriateness"]) putAnswers(sheet, field);
  return sheet.toDraft({ key: "business", title: `Business ${company.name}`, canUpdate: true });
}

export function draftCompany(application: Application, company: Company): Draft {
  const { account } = application;
  const { draft, identified } = draftMembers(application);
  const isBusinessUnknown = account.remoteId !== null && !account.remoteIds.business;
  const relink = `Bureau could not tell which business at ${account.connection} this user belongs to. Link it again, with the business ID.`;
  return joinDrafts([
    ...(isBusinessUnknown ? [onlyFinding(relink, null)] : []),
    draftBusiness(application, company),
    draft,
    ...[company, ...identified].flatMap((party) =>
      documentsOf(application, party).map((document) => draftAttachment(application, party, document)),
    ),
  ]);
}
