/**
 * Reads and writes the desk's files. A `FileSource` and a `FileSink` are plain data, so either can be part of
 * a job's input, and these functions work the same inside a worker.
 *
 *   readStream(source, { start, end })   a Readable of the bytes; `end` is exclusive
 *   readBytes(source, { start, end })    the same in one Buffer; check `source.bytes` against your limit first
 *   writeFile(sink, content)             bytes, text, a Readable or a generator; once for each sink
 *
 * For a library that wants a Writable, give it a PassThrough, and give that to `writeFile`.
 */
import { type Cipheriv, createCipheriv } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline as connect, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { explainingStorage } from "../store/failures.ts";
import { PRIVATE_FILE } from "../store/files.ts";

export interface FileSource {
  /** As the person knows it, for messages. */
  name: string;
  bytes: number;
  path: string;
  /** Null for a person's own file, which is read where it lies. */
  key: Uint8Array | null;
}

export interface FileSink {
  path: string;
  key: Uint8Array;
}

type Chunk = Uint8Array | string;
export type FileContent = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

interface ByteRange {
  start?: number;
  end?: number;
}

const BLOCK_BYTES = 16;

/** Encrypts and decrypts alike, from any offset, as a zip file needs. Each file has a key of its own. */
export function cipherAt(key: Uint8Array, offset: number): Cipheriv {
  const counter = Buffer.alloc(BLOCK_BYTES);
  counter.writeBigUInt64BE(BigInt(Math.floor(offset / BLOCK_BYTES)), BLOCK_BYTES / 2);
  const cipher = createCipheriv("aes-256-ctr", key, counter);
  cipher.update(Buffer.alloc(offset % BLOCK_BYTES));
  return cipher;
}

/** For a promise's `catch`: puts a failure of the disk into plain words. */
export function storageFailure(path: string): (error: unknown) => never {
  return (error) =>
    explainingStorage(path, () => {
      throw error;
    });
}

export function readStream(source: FileSource, { start = 0, end = source.bytes }: ByteRange = {}): Readable {
  if (start >= Math.min(end, source.bytes)) return Readable.from([], { objectMode: false });
  const stored = createReadStream(source.path, { start, end: end - 1 });
  // A failure reaches the reader through the cipher, which is destroyed with it.
  return source.key ? connect(stored, cipherAt(source.key, start), () => {}) : stored;
}

export function readBytes(source: FileSource, range?: ByteRange): Promise<Buffer> {
  return buffer(readStream(source, range)).catch(storageFailure(source.name));
}

export async function writeFile(sink: FileSink, content: FileContent): Promise<void> {
  const chunks = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  // A second writing is refused: it would use the same key stream twice.
  const stored = createWriteStream(sink.path, { flags: "wx", mode: PRIVATE_FILE });
  await pipeline(chunks, cipherAt(sink.key, 0), stored).catch(storageFailure(sink.path));
}
