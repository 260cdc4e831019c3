import { randomUUID } from "node:crypto";
import type { CallOutput, ParsedInput } from "../../shared/contract/index.ts";
import { DOCUMENT_KINDS, type PartyDocument, partyDocumentSchema } from "../../shared/customers/documents.ts";
import { BureauError } from "../../shared/errors.ts";
import { writeFile } from "../files/streams.ts";
import { type Database, prepared } from "../store/database.ts";
import { type Context, now } from "../workspace/context.ts";
import { changingCustomers, recordChange } from "./changes.ts";
import { parseDay } from "./days.ts";
import { documentBytes, dropPieces, storePieces } from "./document-bytes.ts";
import { watchDocumentExpiries } from "./expiries.ts";
import { checkFitsKind, judgeMediaType } from "./media-types.ts";
import { getSummary } from "./records.ts";

function select(db: Database, condition: string, value: string): PartyDocument[] {
  const rows = prepared<{ record: string }>(
    db,
    `SELECT record FROM documents WHERE ${condition} ORDER BY +seq`,
  ).all(value);
  return rows.map(({ record }) => partyDocumentSchema.parse(JSON.parse(record)));
}

/** Oldest first. */
export function documentsOf(db: Database, partyIds: string[]): PartyDocument[] {
  return select(db, "party_id IN (SELECT value FROM json_each(?))", JSON.stringify(partyIds));
}

export function getDocument(db: Database, id: string): PartyDocument {
  const [document] = select(db, "id = ?", id);
  if (!document)
    throw new BureauError("not_found", "That document is not in this workspace. It may have been removed.");
  return document;
}

const VERBS = { added: "Added", changed: "Changed", removed: "Removed" };

function writeDocument(context: Context, document: PartyDocument, change: keyof typeof VERBS): PartyDocument {
  const { db } = context;
  const { id, partyId, kind, fileName, expiresOn } = document;
  if (change === "removed") prepared(db, "DELETE FROM documents WHERE id = ?").run(id);
  else {
    prepared(
      db,
      "INSERT INTO documents (id, party_id, record) VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET record = excluded.record",
    ).run(id, partyId, JSON.stringify(document));
  }
  watchDocumentExpiries(db, partyId, documentsOf(db, [partyId]));
  const about = [DOCUMENT_KINDS[kind], expiresOn && `valid until ${expiresOn}`].filter(Boolean).join(", ");
  const text = `${VERBS[change]} a document of ${getSummary(db, partyId).name}: ${fileName} (${about}).`;
  recordChange(context, partyId, { action: `document.${change}`, text, detail: document });
  return document;
}

export async function addDocument(
  context: Context,
  input: ParsedInput<"documents.add">,
): Promise<PartyDocument> {
  const { db } = context;
  const party = getSummary(db, input.partyId);
  const expiresOn = parseDay(input.expiresOn, "expiresOn");
  const source = context.files.source(input.fileId);
  const mediaType = await judgeMediaType(input.kind, source);
  const id = randomUUID();
  try {
    const sha256 = await storePieces(db, id, source);
    return changingCustomers(context, () => {
      const same = documentsOf(db, [party.id]).find(
        (each) => each.sha256 === sha256 && each.kind === input.kind,
      );
      if (same)
        throw new BureauError("already_exists", `${party.name} has this file already, as ${same.fileName}.`, {
          field: "fileId",
        });
      const file = { fileName: source.name, mediaType, sizeBytes: source.bytes, sha256 };
      const added = { addedAt: now(context), addedBy: context.actor };
      return writeDocument(
        context,
        { id, partyId: party.id, kind: input.kind, ...file, expiresOn, ...added },
        "added",
      );
    });
  } catch (error) {
    // If the disk refuses this too, the next start frees them.
    await dropPieces(db, id).catch(() => {});
    throw error;
  }
}

export function changeDocument(context: Context, change: ParsedInput<"documents.change">): PartyDocument {
  return changingCustomers(context, () => {
    const before = getDocument(context.db, change.id);
    const kind = change.kind ?? before.kind;
    const expiresOn =
      change.expiresOn === undefined ? before.expiresOn : parseDay(change.expiresOn, "expiresOn");
    if (kind === before.kind && expiresOn === before.expiresOn) return before;
    checkFitsKind(kind, before.fileName, before.mediaType);
    return writeDocument(context, { ...before, kind, expiresOn }, "changed");
  });
}

export async function removeDocument(context: Context, { id }: { id: string }): Promise<void> {
  changingCustomers(context, () => writeDocument(context, getDocument(context.db, id), "removed"));
  await dropPieces(context.db, id);
}

export async function openDocument(
  { db, files }: Context,
  { id }: { id: string },
): Promise<CallOutput<"documents.open">> {
  const document = getDocument(db, id);
  const { file } = await files.produce(document.fileName, (sink) =>
    writeFile(sink, documentBytes(db, document)),
  );
  return file;
}
