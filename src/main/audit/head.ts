import type { AuditHead } from "../../shared/contract/history.ts";
import { BureauError } from "../../shared/errors.ts";
import type { HeldFile } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { type FileSource, readBytes, writeFile } from "../files/streams.ts";
import { type Context, now } from "../workspace/context.ts";
import { chainHead } from "./log.ts";

export async function exportHead(context: Context): Promise<HeldFile> {
  const head = {
    workspace: context.kind,
    exportedAt: now(context),
    ...(context.bundle?.head ?? chainHead(context.db)),
  };
  const name = `${context.kind === "practice" ? "Practice audit" : "Audit"} head ${head.exportedAt.slice(0, 10)}.json`;
  const { file } = await context.files.produce(name, (sink) =>
    writeFile(sink, `${JSON.stringify(head, null, 2)}\n`),
  );
  return file;
}

/** Reads an exported head or what `bureau audit head` printed, also once a shell or a mail program has saved it anew. */
export async function readHead(source: FileSource): Promise<AuditHead> {
  const bytes = source.bytes <= LIMITS.auditHeadBytes ? await readBytes(source) : Buffer.alloc(0);
  // What matters is ASCII, which UTF-16 only pads with zeros.
  const text = bytes.toString("latin1").replaceAll("\0", "").toLowerCase();
  const [entries] = text.match(/(?<=\bentries["\s:]+)\d{1,15}(?=(\.0+)?([\s",}]|$))/) ?? [];
  const [hash, anotherHash] = text.match(/\b[\da-f]{64}\b/g) ?? [];
  if (entries && hash && !anotherHash) return { entries: Number(entries), hash };
  const fault = anotherHash
    ? "holds more than one head"
    : "is not an exported head, which has a number of entries and their hash";
  throw new BureauError("invalid_input", `${source.name} ${fault}. Nothing was verified.`);
}
