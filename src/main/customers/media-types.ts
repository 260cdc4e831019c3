import { DOCUMENT_KINDS, type DocumentKind } from "../../shared/customers/documents.ts";
import { BureauError } from "../../shared/errors.ts";
import { describeBytes } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type FileSource, readBytes } from "../files/streams.ts";

const HEAD_BYTES = 64 * 1024;
/** The shortest that a provider takes. Nothing shorter is a document. */
const LEAST_BYTES = 15;
const SCAN = /^(application\/pdf|image\/(jpeg|png|bmp|heic|heif))$/;
const VIDEO = /^video\//;

const SCANS = { types: [SCAN], words: "a PDF, or a JPEG, PNG, BMP or HEIC image" };
const ACCEPTED: Partial<Record<DocumentKind, typeof SCANS>> = {
  selfie_video: { types: [VIDEO], words: "a video" },
  verification_report: { types: [/^application\/(pdf|json)$/], words: "a PDF or a JSON file" },
  other: { types: [SCAN, VIDEO], words: `a video, ${SCANS.words}` },
};

function refuse(message: string): BureauError {
  return new BureauError("invalid_input", `${message} Nothing was saved.`, { field: "fileId" });
}

/** JSON has no signature: only reading all of it tells. */
async function isJson(source: FileSource): Promise<boolean> {
  if (source.bytes > LIMITS.jsonDocumentBytes) return false;
  const text = new TextDecoder().decode(await readBytes(source));
  try {
    return typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}

export function checkFitsKind(kind: DocumentKind, fileName: string, mediaType: string): void {
  const { types, words } = ACCEPTED[kind] ?? SCANS;
  if (types.some((type) => type.test(mediaType))) return;
  throw refuse(
    `By its content, ${fileName} is ${mediaType}. For "${DOCUMENT_KINDS[kind]}", choose ${words}.`,
  );
}

/** Checks the size before it reads anything, and never trusts the name. */
export async function judgeMediaType(kind: DocumentKind, source: FileSource): Promise<string> {
  if (source.bytes > LIMITS.documentBytes) {
    const message = `${source.name} is larger than ${LIMITS.documentBytes / 1e6} MB, the most that a document may be.`;
    throw new BureauError("too_large", message, { field: "fileId" });
  }
  if (source.bytes < LEAST_BYTES) throw refuse(`${source.name} holds only ${describeBytes(source.bytes)}.`);
  const { fileTypeFromBuffer } = await import("file-type");
  // A head that ends in the middle of a structure is of no known type.
  const found = await fileTypeFromBuffer(await readBytes(source, { end: HEAD_BYTES })).catch(() => undefined);
  const mediaType = found?.mime ?? ((await isJson(source)) ? "application/json" : "of no known type");
  checkFitsKind(kind, source.name, mediaType);
  return mediaType;
}
