import { IDENTITY_TYPES, RISK_LEVELS } from "../../../../shared/customers/choices.ts";
import type { DocumentKind, PartyDocument } from "../../../../shared/customers/documents.ts";
import { type Person, taxResidencesOf } from "../../../../shared/customers/party.ts";
import type { Application } from "../../onboarding.ts";
import { documentsOf, draftAttachment, draftUpload, fileKey } from "./documents.ts";
import {
  pepInWords,
  putAddress,
  putAnswers,
  putBirthDate,
  putIdentity,
  putNames,
  putReference,
  putTaxNumbers,
  putTerms,
  translator,
} from "./facts.ts";
import { wireId } from "./questions.ts";
import { type Draft, joinDrafts, Sheet } from "./sheet.ts";

/** The newest scans of the document that the dossier names. None while a side is missing. */
function identityScans({ facts }: Person, documents: readonly PartyDocument[]): PartyDocument[] {
  const newest = (kind: DocumentKind | undefined) => documents.findLast((document) => document.kind === kind);
  const [whole, front, back] = [
    newest(facts["identity.type"]),
    newest("id_card_front"),
    newest("id_card_back"),
  ];
  if (whole) return [whole];
  return facts["identity.type"] === "id_card" && front && back ? [front, back] : [];
}

function putProfile(sheet: Sheet): void {
  putReference(sheet);
  putNames(sheet);
  sheet.need("email", "email");
  sheet.need("phone", "phone");
  sheet.need("language", "language");
  sheet.need("country", "citizenship");
  putTaxNumbers(sheet);
  if (taxResidencesOf(sheet.party).length === 0)
    sheet.object("tax.0.country", "Country of tax residence is missing.");
  sheet.may("ext_compliance.ext_pep_statuses", "pep", (pep) => (pep === "none" ? [] : [pepInWords(pep)]));
  sheet.may("ext_compliance.ext_user_risk_level", "risk", translator(RISK_LEVELS));
}

function putVerification(
  sheet: Sheet,
  person: Person,
  report: PartyDocument | undefined,
  scans: PartyDocument[],
): void {
  sheet.need("verification.gender", "gender");
  putBirthDate(sheet, "verification.birth_date");
  sheet.need("verification.birth_place", "birthPlace");
  putAddress(sheet, "verification.address", "country_of_residence");
  putIdentity(sheet, "verification", { type: "document_type", number: "national_id" });
  sheet.may("verification.mrz_code", "identity.mrz", (lines) => lines.replace(/\s/g, ""));
  sheet.need("verification.provider", "verification.by");
  sheet.may("verification.token", "verification.reference");
  sheet.need("verification.verification_date", "verification.on");
  sheet.put("verification.language", person.facts.language);

  // Files are named by their steps until those have given ids.
  const ref = sheet.refTo("documents");
  if (report)
    sheet.state("verification.report", fileKey(report), "Report of the check", report.fileName, ref);
  else sheet.object("documents", "The report of the identity check is missing from the documents.");
  const names = scans.map(({ fileName }) => fileName).join(", ");
  sheet.state("verification.files", scans.map(fileKey), "Copy of the document", names, ref);
  const type = person.facts["identity.type"];
  if (type && scans.length === 0) {
    const sides = type === "id_card" ? ", with both sides," : "";
    sheet.object(
      "documents",
      `A valid copy of the ${IDENTITY_TYPES[type].toLowerCase()}${sides} is missing from the documents.`,
    );
  }
}

function putDeclarations(sheet: Sheet): void {
  const { forms, answers } = sheet.application;
  putTerms(sheet);
  putAnswers(sheet, "aml");
  putAnswers(sheet, "appropriateness");
  putAnswers(sheet, "client_categorization", "categorisation");
  for (const { id } of forms.filter((form) => form.id.startsWith("dac8/")))
    putAnswers(sheet, id.replace("/", "."), id);
  const levels = forms.find(({ id }) => id === "level")?.questions[0]?.choices;
  const level = levels?.find(({ value }) => value === answers.level?.level?.[0]);
  if (!level) return;
  sheet.put("account_level_id", wireId(level.value));
  sheet.show("Account level", level.label);
}

/** Only the request that makes the user takes these. As a step apart, a later change shows as one that cannot be sent. */
function draftFatca(application: Application, person: Person): Draft {
  const sheet = new Sheet(application, person);
  putAnswers(sheet, "fatca");
  const canUpdate = application.account.remoteId === null;
  return sheet.toDraft({ key: "fatca", title: "FATCA answers, which go with the new user", canUpdate });
}

export function draftPerson(application: Application, person: Person): Draft {
  const documents = documentsOf(application, person);
  const report = documents.findLast(({ kind }) => kind === "verification_report");
  const scans = identityScans(person, documents);
  const sheet = new Sheet(application, person);
  putProfile(sheet);
  putVerification(sheet, person, report, scans);
  putDeclarations(sheet);

  const essential = [...(report ? [report] : []), ...scans];
  return joinDrafts([
    ...essential.map((document) => draftUpload(application, person, document)),
    ...(application.account.linked ? [] : [draftFatca(application, person)]),
    sheet.toDraft({ key: "user", title: `User ${person.name}`, canUpdate: true }),
    ...documents
      .filter((document) => !essential.includes(document))
      .map((document) => draftAttachment(application, person, document)),
  ]);
}
