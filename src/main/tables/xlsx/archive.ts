import type { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import { Parser } from "htmlparser2";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { BureauError } from "../../../shared/errors.ts";
import { describeBytes } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { type FileSource, readStream } from "../../files/streams.ts";

/** Names come without their namespace prefix, which differs between the programs that write XLSX. */
export interface XmlListener {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of a workbook. */
export interface Archive {
  has(part: string): boolean;
  /** Pauses after each chunk, with the share that has been read. */
  scan(part: string, listener: XmlListener): AsyncGenerator<number>;
  /** For a part that is kept in memory, and so has a lower limit. An absent part is an empty one. */
  read(part: string, listener: XmlListener): Promise<void>;
}

const MAX_PARTS = 2_000;
const MAX_DEPTH = 64;
/** A small part may pack as tightly as it likes. */
const SMALL_PART_BYTES = 4 * 1024 * 1024;

function damagedWorkbook(name: string, cause?: unknown): BureauError {
  const message = `${name} is a damaged or cut-off workbook. Save it again from the spreadsheet.`;
  return new BureauError("invalid_input", message, { cause });
}

function unpacksTooFar(name: string, bytes: number): BureauError {
  const message = `${name} would unpack to ${describeBytes(bytes)}, which is too much for a table of its size. If it is one, save it as CSV.`;
  return new BureauError("too_large", message);
}

function openZip(source: FileSource): Promise<ZipFile> {
  class SourceReader extends yauzl.RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      return readStream(source, { start, end });
    }
  }
  return yauzl.fromRandomAccessReaderPromise(new SourceReader(), source.bytes, { autoClose: false });
}

/** Goes by the declared sizes, so nothing is unpacked. yauzl stops a part that outgrows its declaration. */
async function listParts(name: string, zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_PARTS)
    throw new BureauError("too_large", `${name} has too many parts for a workbook.`);
  const entries = await Array.fromAsync(zip.eachEntry());
  const bytes = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const isBomb = ({ uncompressedSize, compressedSize }: Entry) =>
    uncompressedSize > Math.max(SMALL_PART_BYTES, compressedSize * LIMITS.unpackedRatio);
  if (bytes > LIMITS.unpackedBytes || entries.some(isBomb)) throw unpacksTooFar(name, bytes);
  return new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
}

/** Gives the function that takes the next piece of the text. */
function xmlParser(listener: XmlListener): (text: string) => void {
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let sinceLastTag = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MAX_DEPTH) throw new Error("The XML is nested too deeply.");
        sinceLastTag = 0;
        listener.open?.(local(name), attributes);
      },
      ontext: (text) => listener.text?.(text),
      onclosetag(name) {
        depth--;
        listener.close?.(local(name));
      },
    },
    { xmlMode: true },
  );
  return (text) => {
    sinceLastTag += text.length;
    if (sinceLastTag > LIMITS.tableRowCharacters) throw new Error("An XML element is too long.");
    parser.write(text);
  };
}

export async function openArchive(source: FileSource): Promise<Archive> {
  const refuse = (error: unknown): never => {
    throw error instanceof BureauError ? error : damagedWorkbook(source.name, error);
  };
  const zip = await openZip(source).catch(refuse);
  const parts = await listParts(source.name, zip).catch(refuse);

  async function* scan(part: string, listener: XmlListener): AsyncGenerator<number> {
    const entry = parts.get(part.toLowerCase());
    if (!entry) throw damagedWorkbook(source.name);
    const [write, decoder] = [xmlParser(listener), new TextDecoder()];
    let [bytes, checksum] = [0, 0];
    try {
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        [bytes, checksum] = [bytes + chunk.length, crc32(chunk, checksum)];
        write(decoder.decode(chunk, { stream: true }));
        yield bytes / entry.uncompressedSize;
      }
    } catch (error) {
      refuse(error);
    }
    if (checksum !== entry.crc32) throw damagedWorkbook(source.name);
  }

  return {
    has: (part) => parts.has(part.toLowerCase()),
    scan,
    async read(part, listener) {
      const bytes = parts.get(part.toLowerCase())?.uncompressedSize ?? 0;
      if (bytes > LIMITS.sharedTextBytes) throw unpacksTooFar(source.name, bytes);
      if (bytes > 0) await Array.fromAsync(scan(part, listener));
    },
  };
}
