/**
 * The one way to take a file from a person and to give one back, in every host, with or without a workspace.
 *
 * Taking: the call's input has `fileId: fileIdSchema`.
 *   handler   const source = context.files.source(fileId);    then streams.ts, or openTable in ../tables
 *   screen    <FilePicker onPicked={(file) => call("…", { fileId: file.id })} />
 *   command   const { id } = await session.files.offer(path);
 *
 * Giving: the call's output has a `heldFileSchema`.
 *   handler   const { file, result } = await context.files.produce("orders.csv", (sink) => writeFile(sink, …));
 *   screen    await saveFile(file), or fetchFile(file) for a preview
 *   command   await session.files.saveAs(file.id, path);
 *
 * A handler in OPEN_HANDLERS gets `{ files, jobs }` as its second argument. A source or a sink can be part of a
 * job's input. Held files are encrypted under keys that only this process has, and go when they are released,
 * after `LIMITS.heldFileIdleMs` unused, or when the desk closes.
 */
import { randomBytes, randomUUID } from "node:crypto";
import { constants, createReadStream, existsSync } from "node:fs";
import { access, appendFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { BureauError } from "../../shared/errors.ts";
import { describeBytes, type HeldFile, safeFileName } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { failureCode } from "../store/failures.ts";
import { PRIVATE_FILE } from "../store/files.ts";
import { saveCopy } from "./saving.ts";
import { makeStagingFolder, sweepStagingFolders } from "./staging.ts";
import { cipherAt, type FileSink, type FileSource, storageFailure, writeFile } from "./streams.ts";

/** What a feature uses. */
export interface Files {
  source(id: string): FileSource;
  /** Nothing is left if `write` fails. `result` is what it returned. */
  produce<Result>(
    name: string,
    write: (sink: FileSink) => Promise<Result>,
  ): Promise<{ file: HeldFile; result: Result }>;
  release(id: string): Promise<void>;
}

/** What a host uses besides. No call reaches the two that take a path. */
export interface HostFiles extends Files {
  offer(path: string): Promise<HeldFile>;
  saveAs(id: string, path: string): Promise<void>;
  begin(name: string, bytes: number): HeldFile;
  append(id: string, offset: number, chunk: Buffer): Promise<void>;
  /** Removes what crashed processes left. */
  sweep(): Promise<void>;
  close(): Promise<void>;
}

interface Holding {
  source: FileSource;
  receivedBytes: number;
  isReceiving: boolean;
  expiry: NodeJS.Timeout;
}

function checkSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = describeBytes(LIMITS.fileBytes);
  throw new BureauError("too_large", `${name} is larger than ${limit}, the most that Bureau takes.`);
}

async function* bounded(path: string): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of createReadStream(path)) {
    bytes += chunk.length;
    checkSize(path, bytes);
    yield chunk;
  }
}

function unreadable(path: string, error: unknown): BureauError {
  return ["ENOENT", "ENOTDIR"].includes(failureCode(error))
    ? new BureauError("not_found", `There is no file ${path}. Check the path.`)
    : new BureauError("not_allowed", `${path} cannot be read. Check that you have permission to.`);
}

export function createFiles(parent: string = tmpdir()): HostFiles {
  const holdings = new Map<string, Holding>();
  let folder: string | undefined;
  let swept: Promise<void> | undefined;

  function sweep(): Promise<void> {
    swept ??= sweepStagingFolders(parent);
    return swept;
  }

  function newSink(): FileSink {
    if (holdings.size >= LIMITS.heldFiles) {
      throw new BureauError("too_large", `Bureau holds ${LIMITS.heldFiles} files already. Try again later.`);
    }
    void sweep();
    // The system may clear away an idle temporary folder while the console runs on.
    if (!folder || !existsSync(folder)) folder = makeStagingFolder(parent);
    return { path: join(folder, randomUUID()), key: randomBytes(32) };
  }

  function hold(source: FileSource, receivedBytes = source.bytes): HeldFile {
    const id = randomUUID();
    const expiry = setTimeout(() => release(id), LIMITS.heldFileIdleMs).unref();
    holdings.set(id, { source, receivedBytes, isReceiving: false, expiry });
    return { id, name: source.name, bytes: source.bytes };
  }

  function holding(id: string): Holding {
    const found = holdings.get(id);
    if (!found)
      throw new BureauError("not_found", "Bureau no longer holds that file. Choose or make it again.");
    found.expiry.refresh();
    return found;
  }

  function source(id: string): FileSource {
    const { source: found, receivedBytes } = holding(id);
    if (receivedBytes === found.bytes) return found;
    throw new BureauError("invalid_input", `Only a part of ${found.name} has arrived. Choose it again.`);
  }

  async function release(id: string): Promise<void> {
    const found = holdings.get(id);
    holdings.delete(id);
    clearTimeout(found?.expiry);
    // What cannot be removed now is unreadable without its key, and goes with the folder.
    if (found?.source.key) await rm(found.source.path, { force: true }).catch(() => {});
  }

  const produce: Files["produce"] = async (name, write) => {
    const sink = newSink();
    try {
      const result = await write(sink);
      const { size } = await stat(sink.path);
      return { file: hold({ ...sink, name: safeFileName(name), bytes: size }), result };
    } catch (error) {
      await rm(sink.path, { force: true });
      throw error;
    }
  };

  return {
    source,
    produce,
    release,
    sweep,
    saveAs: async (id, path) => saveCopy(source(id), path),
    async offer(path) {
      const found = await access(path, constants.R_OK)
        .then(() => stat(path))
        .catch((error) => Promise.reject(unreadable(path, error)));
      if (found.isDirectory()) throw new BureauError("invalid_input", `${path} is a folder. Name a file.`);
      // A pipe can be read only once, and only from its start.
      if (!found.isFile())
        return (await produce(basename(path), (sink) => writeFile(sink, bounded(path)))).file;
      checkSize(path, found.size);
      return hold({ name: basename(path), bytes: found.size, path: resolve(path), key: null });
    },
    begin(givenName, bytes) {
      const name = safeFileName(givenName);
      checkSize(name, bytes);
      return hold({ ...newSink(), name, bytes }, 0);
    },
    async append(id, offset, chunk) {
      const upload = holding(id);
      const { name, path, key, bytes } = upload.source;
      if (!key || upload.isReceiving || offset !== upload.receivedBytes || offset + chunk.length > bytes) {
        throw new BureauError("invalid_input", `${name} did not arrive in order. Choose it again.`);
      }
      // It stays set after a failure, which may have written a part of the chunk.
      upload.isReceiving = true;
      const encrypted = cipherAt(key, offset).update(chunk);
      await appendFile(path, encrypted, { mode: PRIVATE_FILE }).catch(storageFailure(path));
      upload.receivedBytes += chunk.length;
      upload.isReceiving = false;
    },
    async close() {
      await Promise.all([swept, ...[...holdings.keys()].map(release)]);
      if (folder) await rm(folder, { recursive: true, force: true });
    },
  };
}
