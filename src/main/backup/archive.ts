/**
 * The file that a backup and a review bundle both are. docs/backups.md has its layout: a plain header, then
 * the contents and a database in chunks of AES-256-GCM, under a key that depends on the whole header.
 */
import { createCipheriv, createDecipheriv, hash, hkdfSync, randomBytes } from "node:crypto";
import { createReadStream, createWriteStream, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { z } from "zod";
import { workspaceKindSchema } from "../../shared/contract/workspace.ts";
import { BureauError } from "../../shared/errors.ts";
import { describeBytes } from "../../shared/files.ts";
import { instantSchema } from "../../shared/time.ts";
import { type FileSource, readBytes, storageFailure } from "../files/streams.ts";
import type { Job } from "../jobs/job.ts";
import { PRIVATE_FILE } from "../store/files.ts";
import { MIGRATIONS } from "../store/migrations/index.ts";
import { unwrapKey, wrappedKeySchema } from "../vault/key-file.ts";

const FORMAT = 1;
const CHUNK_BYTES = 1024 * 1024;
const TAG_BYTES = 16;
const MOST_HEADER_BYTES = 4096;

const SORTS = {
  backup: { mark: "BUREAU BACKUP", noun: "backup", remedy: "Nothing was restored." },
  bundle: { mark: "BUREAU BUNDLE", noun: "review bundle", remedy: "Nothing was opened." },
} as const;
type Sort = keyof typeof SORTS;

const headerSchema = z.object({
  /** What the key is wrapped for: the workspace's id, or the bundle's own. */
  id: z.uuid(),
  kind: workspaceKindSchema,
  madeAt: instantSchema,
  version: z.int(),
  isChainWhole: z.boolean(),
  key: wrappedKeySchema,
  salt: z.string(),
  contentsBytes: z.int().nonnegative(),
  databaseBytes: z.int().nonnegative(),
});
type Header = z.infer<typeof headerSchema>;

/** A file whose header is sound and whose length is right. Plain data, so it can be part of a job's input. */
export interface Archive {
  sort: Sort;
  source: FileSource;
  header: Header;
  checksum: string;
  bodyStart: number;
}

export interface Packing {
  facts: Omit<Header, "salt" | "contentsBytes" | "databaseBytes">;
  contents: unknown;
  databasePath: string;
  databaseKey: Uint8Array;
}

function chunkKey(databaseKey: Uint8Array, checksum: string): Buffer {
  return Buffer.from(hkdfSync("sha256", databaseKey, checksum, "Bureau archive", 32));
}

/** A chunk opens only at its own place. */
function nonceAt(index: number): Buffer {
  const nonce = Buffer.alloc(12);
  nonce.writeUInt32BE(index, 8);
  return nonce;
}

function sealedBytes({ contentsBytes, databaseBytes }: Header): number {
  const chunks = 1 + Math.ceil(databaseBytes / CHUNK_BYTES);
  return contentsBytes + databaseBytes + chunks * TAG_BYTES;
}

/** `databasePath` must be a copy that nothing has open. */
export async function* packArchive(sort: Sort, packing: Packing, job: Job): AsyncGenerator<Buffer> {
  const contents = Buffer.from(JSON.stringify(packing.contents));
  const databaseBytes = statSync(packing.databasePath).size;
  const salt = randomBytes(16).toString("base64");
  const header: Header = { ...packing.facts, salt, contentsBytes: contents.length, databaseBytes };
  const lines = `${SORTS[sort].mark} ${FORMAT}\n${JSON.stringify(header)}\n`;
  const checksum = hash("sha256", lines);
  const key = chunkKey(packing.databaseKey, checksum);
  let index = 0;
  const seal = (plain: Buffer) => {
    const cipher = createCipheriv("aes-256-gcm", key, nonceAt(index++));
    return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  };
  yield Buffer.from(`${lines}${checksum}\n`);
  yield seal(contents);
  for await (const chunk of createReadStream(packing.databasePath, { highWaterMark: CHUNK_BYTES })) {
    job.progress("Encrypting", (index - 1) * CHUNK_BYTES, databaseBytes);
    yield seal(chunk);
  }
}

export function damaged({ sort, source }: Pick<Archive, "sort" | "source">, fault: string): BureauError {
  const { noun, remedy } = SORTS[sort];
  return new BureauError("file_damaged", `The ${noun} ${source.name} ${fault}. ${remedy} Use another copy.`);
}

function tooNew(sort: Sort, { name }: FileSource): BureauError {
  const { noun, remedy } = SORTS[sort];
  const message = `The ${noun} ${name} was made by a newer Bureau. ${remedy} Update Bureau, and try again.`;
  return new BureauError("workspace_too_new", message);
}

function refuseOtherFile(sort: Sort, { name, bytes }: FileSource, start: string): void {
  const { mark, noun, remedy } = SORTS[sort];
  if (start.startsWith(mark)) return;
  const other = Object.values(SORTS).find((each) => start.startsWith(each.mark));
  const what = other ? `is a ${other.noun}, not` : bytes === 0 ? "is empty, so it is not" : "is not";
  throw new BureauError("invalid_input", `${name} ${what} a Bureau ${noun}. ${remedy}`);
}

function parseHeader(json: string): Header | undefined {
  try {
    return headerSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** All that can be told without a key. */
export async function openArchive(sort: Sort, source: FileSource): Promise<Archive> {
  const start = (await readBytes(source, { end: MOST_HEADER_BYTES })).toString("latin1");
  refuseOtherFile(sort, source, start);
  const refusal = (fault: string) => damaged({ sort, source }, fault);
  const [markLine = "", json = "", checksum = "", body] = start.split("\n");
  if (body === undefined && source.bytes < MOST_HEADER_BYTES) throw refusal("is cut off within its header");
  const lines = `${markLine}\n${json}\n`;
  if (hash("sha256", lines) !== checksum) throw refusal("is damaged in its header");
  if (markLine !== `${SORTS[sort].mark} ${FORMAT}`) throw tooNew(sort, source);
  const header = parseHeader(json);
  if (!header) throw refusal("is damaged in its header");
  if (header.version > (MIGRATIONS.at(-1)?.version ?? 0)) throw tooNew(sort, source);
  const bodyStart = lines.length + checksum.length + 1;
  const surplus = source.bytes - bodyStart - sealedBytes(header);
  if (surplus < 0) throw refusal(`is cut off: it lacks its last ${describeBytes(-surplus)}`);
  if (surplus > 0) throw refusal(`is damaged: it has ${describeBytes(surplus)} added at its end`);
  return { sort, source, header, checksum, bodyStart };
}

export async function unlockArchive(archive: Archive, passphrase: string | undefined): Promise<Buffer> {
  const { noun, remedy } = SORTS[archive.sort];
  const which = `the passphrase of the ${noun} ${archive.source.name}`;
  const field = "passphrase";
  if (!passphrase) throw new BureauError("passphrase_required", `Enter ${which}.`, { field });
  const key = await unwrapKey(archive.header.key, passphrase, archive.header.id);
  if (key) return key;
  throw new BureauError("wrong_passphrase", `That is not ${which}. ${remedy}`, { field });
}

/** Writes the database, which is itself encrypted, to `path`, and returns the contents. */
export async function unpackArchive(
  archive: Archive,
  databaseKey: Uint8Array,
  path: string,
  job: Job,
): Promise<unknown> {
  const { contentsBytes, databaseBytes } = archive.header;
  const key = chunkKey(databaseKey, archive.checksum);
  let start = archive.bodyStart;
  let index = 0;

  async function next(bytes: number): Promise<Buffer> {
    const sealed = await readBytes(archive.source, { start, end: start + bytes + TAG_BYTES });
    try {
      const decipher = createDecipheriv("aes-256-gcm", key, nonceAt(index++), { authTagLength: TAG_BYTES });
      decipher.setAuthTag(sealed.subarray(bytes));
      const plain = Buffer.concat([decipher.update(sealed.subarray(0, bytes)), decipher.final()]);
      start += sealed.length;
      return plain;
    } catch {
      throw damaged(archive, "is damaged: a part of it has changed since it was made");
    }
  }

  async function* database(): AsyncGenerator<Buffer> {
    for (let done = 0; done < databaseBytes; done += CHUNK_BYTES) {
      job.progress("Decrypting", done, databaseBytes);
      yield await next(Math.min(CHUNK_BYTES, databaseBytes - done));
    }
  }

  const contents = await next(contentsBytes);
  await pipeline(database, createWriteStream(path, { mode: PRIVATE_FILE })).catch(storageFailure(path));
  return JSON.parse(contents.toString());
}
