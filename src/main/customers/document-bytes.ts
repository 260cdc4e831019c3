import { createHash } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { PartyDocument } from "../../shared/customers/documents.ts";
import { BureauError } from "../../shared/errors.ts";
import { type FileSource, readBytes } from "../files/streams.ts";
import { type Database, inTransaction, prepared } from "../store/database.ts";

/** The pieces lie in the encrypted database, so a backup holds them. Other calls are answered between two of them. */
const PIECE_BYTES = 256 * 1024;

/** Returns the checksum of what was stored. */
export async function storePieces(db: Database, documentId: string, source: FileSource): Promise<string> {
  const hash = createHash("sha256");
  const insert = prepared(db, "INSERT INTO document_pieces (document_id, position, bytes) VALUES (?, ?, ?)");
  for (let start = 0; start < source.bytes; start += PIECE_BYTES) {
    const end = Math.min(start + PIECE_BYTES, source.bytes);
    const piece = await readBytes(source, { start, end });
    if (piece.length !== end - start) {
      throw new BureauError(
        "invalid_input",
        `${source.name} changed while it was being read. Choose it again.`,
      );
    }
    hash.update(piece);
    inTransaction(db, () => insert.run(documentId, start, piece));
  }
  return hash.digest("hex");
}

/** A stored file, piece by piece. It fails at its end unless the whole matches the checksum. */
export async function* documentBytes(db: Database, document: PartyDocument): AsyncGenerator<Buffer> {
  const hash = createHash("sha256");
  const select = prepared<{ bytes: Buffer }>(
    db,
    "SELECT bytes FROM document_pieces WHERE document_id = ? AND position = ?",
  );
  for (let position = 0; position < document.sizeBytes; ) {
    const piece = select.get(document.id, position)?.bytes;
    if (!piece?.length) break;
    hash.update(piece);
    position += piece.length;
    yield piece;
    await nextTurn();
  }
  if (hash.digest("hex") !== document.sha256) {
    throw new BureauError(
      "workspace_damaged",
      `${document.fileName} no longer matches its checksum. Add the file again.`,
    );
  }
}

export async function dropPieces(db: Database, documentId: string): Promise<void> {
  const drop = prepared(
    db,
    "DELETE FROM document_pieces WHERE rowid IN (SELECT rowid FROM document_pieces WHERE document_id = ? LIMIT 4)",
  );
  while (inTransaction(db, () => drop.run(documentId)).changes > 0) await nextTurn();
}

/** Frees what an adding or a removal left when it was cut off. Call it before any other can start. */
export async function dropStrayPieces(db: Database): Promise<void> {
  const strays = prepared<{ id: string }>(
    db,
    "SELECT document_id AS id FROM document_pieces EXCEPT SELECT id FROM documents",
  ).all();
  for (const { id } of strays) await dropPieces(db, id);
}
