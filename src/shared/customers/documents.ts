import { z } from "zod";
import { instantSchema } from "../time.ts";
import { choiceSchema } from "./choices.ts";

export const DOCUMENT_KINDS = {
  passport: "Passport",
  id_card: "Identity card, both sides",
  id_card_front: "Identity card, front",
  id_card_back: "Identity card, back",
  paper_id: "Paper identity document",
  driving_licence: "Driving licence",
  residence_permit: "Residence permit",
  selfie_video: "Selfie video",
  verification_report: "Report of the identity check",
  proof_of_address: "Proof of address",
  proof_of_funds: "Proof of funds",
  register_extract: "Extract from the company register",
  articles: "Articles of association",
  shareholder_register: "Register of shareholders",
  other: "Other document",
} as const;
export const documentKindSchema = choiceSchema(DOCUMENT_KINDS);
export type DocumentKind = z.infer<typeof documentKindSchema>;

/** What is known about a stored file. Its bytes are read apart, piece by piece. */
export const partyDocumentSchema = z.object({
  id: z.string(),
  partyId: z.string(),
  kind: documentKindSchema,
  fileName: z.string(),
  /** Judged by the content, never by the name: `application/pdf`, `image/jpeg`, `video/mp4`. */
  mediaType: z.string(),
  sizeBytes: z.number(),
  /** Lower-case hex. */
  sha256: z.string(),
  /** `YYYY-MM-DD`: the last day on which it is valid. */
  expiresOn: z.string().nullable(),
  addedAt: instantSchema,
  addedBy: z.string(),
});
export type PartyDocument = z.infer<typeof partyDocumentSchema>;
