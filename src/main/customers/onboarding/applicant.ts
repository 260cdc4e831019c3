import { BureauError } from "../../../shared/errors.ts";
import type { Applicant } from "../../providers/onboarding.ts";
import { prepared } from "../../store/database.ts";
import { type Context, now } from "../../workspace/context.ts";
import { readDossier } from "../dossier.ts";

export function applicantOf(context: Context, customerId: string): Applicant {
  return { dossier: readDossier(context, customerId), now: now(context) };
}

export async function documentContent({ db }: Context, documentId: string): Promise<Uint8Array> {
  const sql = "SELECT bytes FROM document_pieces WHERE document_id = ? ORDER BY position";
  const pieces = prepared<{ bytes: Buffer }>(db, sql).all(documentId);
  if (pieces.length === 0) throw new BureauError("not_found", "The document was removed from the dossier.");
  return Buffer.concat(pieces.map(({ bytes }) => bytes));
}
