import {
  DOCUMENT_KINDS,
  type DocumentKind,
  type PartyDocument,
} from "../../../../shared/customers/documents.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { describeBytes } from "../../../../shared/files.ts";
import { dayOf } from "../../../../shared/period.ts";
import type { Application } from "../../onboarding.ts";
import { type Draft, joinDrafts, Sheet } from "./sheet.ts";

const BYTES = { least: 15, most: 200_000_000 };
const NAME_LENGTH = { least: 3, most: 255 };
const SCAN = /^(application\/pdf|image\/(jpeg|png|bmp|x-ms-bmp|x-bmp|heic|heif))$/;
const VIDEO = /^video\//;

/** Whatever is not here has the purpose `other`. */
const PURPOSES: Partial<Record<DocumentKind, string>> = {
  passport: "passport",
  id_card: "idcard_both_sides",
  id_card_front: "idcard_front",
  id_card_back: "idcard_back",
  paper_id: "paper_id",
  driving_licence: "driving_licence",
  residence_permit: "residence_permit",
  selfie_video: "selfie_video",
  verification_report: "verification_report",
  proof_of_address: "proof_of_address",
};

const MEDIA_TYPES: Readonly<Record<string, RegExp[]>> = {
  verification_report: [/^application\/(pdf|json)$/],
  selfie_video: [VIDEO],
  other: [SCAN, VIDEO],
};

function purposeOf({ kind }: PartyDocument): string {
  return PURPOSES[kind] ?? "other";
}

/** An upload cannot be changed, so a document of another kind is another file. */
export function fileKey(document: PartyDocument): string {
  return `file/${document.id}/${purposeOf(document)}`;
}

/** One that has expired is not sent, but stays in the plan once it has been. */
export function documentsOf({ dossier, account, now }: Application, party: Party): PartyDocument[] {
  const counts = (document: PartyDocument) =>
    document.expiresOn === null || document.expiresOn >= dayOf(now) || fileKey(document) in account.sent;
  return dossier.documents.filter((document) => document.partyId === party.id && counts(document));
}

function faultOf(document: PartyDocument): string | null {
  const { fileName, mediaType, sizeBytes, kind } = document;
  if (fileName.startsWith(".") || fileName.length < NAME_LENGTH.least || fileName.length > NAME_LENGTH.most) {
    return `takes file names of ${NAME_LENGTH.least} to ${NAME_LENGTH.most} characters that do not start with a full stop. Add it again under another name`;
  }
  if (sizeBytes < BYTES.least || sizeBytes > BYTES.most) return "takes files from 15 bytes to 200 MB";
  const fits = (MEDIA_TYPES[purposeOf(document)] ?? [SCAN]).some((type) => type.test(mediaType));
  return fits ? null : `does not take ${mediaType} as "${DOCUMENT_KINDS[kind]}"`;
}

function titleOf({ kind }: PartyDocument, party: Party): string {
  return `${DOCUMENT_KINDS[kind]} (${party.name})`;
}

export function draftUpload(application: Application, party: Party, document: PartyDocument): Draft {
  const { id, fileName, mediaType, sizeBytes } = document;
  const sheet = new Sheet(application, party);
  const ref = sheet.refTo("documents");
  sheet.state("purpose", purposeOf(document), "Kind", DOCUMENT_KINDS[document.kind], ref);
  sheet.state(
    "file",
    { documentId: id, fileName, mediaType },
    "File",
    `${fileName}, ${describeBytes(sizeBytes)}`,
    ref,
  );
  const fault = faultOf(document);
  if (fault) sheet.object("documents", `${fileName}: Bitpanda ${fault}.`);
  return sheet.toDraft({ key: fileKey(document), title: titleOf(document, party) });
}

/** Uploads a document, and adds it to the verification of a user who exists by then. */
export function draftAttachment(application: Application, party: Party, document: PartyDocument): Draft {
  const sheet = new Sheet(application, party);
  sheet.state("files", [fileKey(document)], "File", document.fileName, sheet.refTo("documents"));
  const step = {
    key: `attachment/${fileKey(document)}`,
    title: `Verification file: ${titleOf(document, party)}`,
  };
  return joinDrafts([draftUpload(application, party, document), sheet.toDraft(step)]);
}
