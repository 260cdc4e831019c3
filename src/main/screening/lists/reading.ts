import { isUtf8 } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { BureauError } from "../../../shared/errors.ts";
import { describeBytes } from "../../../shared/files.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { LIST_TITLES } from "../../../shared/screening.ts";
import { type FileSource, readBytes } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { failureCode } from "../../store/failures.ts";
import { type Edition, toEdition } from "./editions.ts";
import { type ParsedList, refusedList } from "./entries.ts";
import { type OfacFile, ofacPart, readOfac } from "./ofac.ts";
import { readOwnList } from "./own.ts";
import { readUn } from "./un.ts";

interface ListFiles {
  sources: FileSource[];
  encoding?: string | undefined;
  thisYear: number;
}

const JUDGED_CHARACTERS = 20_000;

function tooLarge(name: string): BureauError {
  return new BureauError(
    "too_large",
    `${name} is larger than a list may be: ${describeBytes(LIMITS.listBytes)}.`,
  );
}

function unpack(name: string, bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.listBytes });
  } catch (error) {
    if (failureCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(name);
    throw refusedList(`${name} is cut off or damaged, and cannot be unpacked. Download it again.`);
  }
}

/** Line by line where it is not all UTF-8, so that one stray byte does not garble every other name. */
function decode(name: string, bytes: Buffer): { text: string; warnings: string[] } {
  if (bytes[0] === 0xff && bytes[1] === 0xfe)
    return { text: new TextDecoder("utf-16le").decode(bytes), warnings: [] };
  const [utf8, western] = [new TextDecoder(), new TextDecoder("windows-1252")];
  if (isUtf8(bytes)) return { text: utf8.decode(bytes), warnings: [] };
  let firstGuessed = 0;
  const lines = bytes
    .toString("latin1")
    .split("\n")
    .map((raw, index) => {
      const line = Buffer.from(raw, "latin1");
      if (isUtf8(line)) return utf8.decode(line);
      firstGuessed ||= index + 1;
      return western.decode(line);
    });
  const warning = `Some lines of ${name}, first line ${firstGuessed}, are not UTF-8 and were read as Western European. Names there may be garbled, and then not match. If another program saved the file, download it again.`;
  return { text: lines.join("\n"), warnings: [warning] };
}

function withWarnings(list: ParsedList, warnings: string[]): ParsedList {
  return { ...list, warnings: [...list.warnings, ...warnings] };
}

/** Tells each file's list by its content. What no publisher wrote is the desk's own table. */
export async function readLists(
  { sources, ...table }: ListFiles,
  job: Pick<Job, "progress">,
): Promise<Edition[]> {
  const lists: ParsedList[] = [];
  const ofacFiles: (OfacFile & { warnings: string[] })[] = [];
  for (const [done, source] of sources.entries()) {
    const { name } = source;
    job.progress("Reading the files", done, sources.length + 1);
    if (source.bytes > LIMITS.listBytes) throw tooLarge(name);
    const packed = await readBytes(source);
    const bytes = unpack(name, packed);
    const { text, warnings } = decode(name, bytes);
    const start = text.slice(0, JUDGED_CHARACTERS);
    const part = ofacPart(name, start);
    if (part) ofacFiles.push({ part, name, text, warnings });
    else if (/^\s*</.test(start)) lists.push(withWarnings(readUn(name, text.trimStart()), warnings));
    else if (bytes !== packed)
      throw refusedList(
        `${name} is neither OFAC's list nor the UN's. If it is the desk's own, unpack it first.`,
      );
    else if (/^(sdn|alt|add|sdn_comments)\.csv$/i.test(name))
      throw refusedList(
        `${name} is named as one of OFAC's files, but does not hold OFAC's rows. Download it again, and do not save it from a spreadsheet.`,
      );
    else lists.push(await readOwnList({ source, ...table }, job));
  }
  job.progress("Reading the files", sources.length, sources.length + 1);
  if (ofacFiles.length > 0)
    lists.unshift(
      withWarnings(
        readOfac(ofacFiles),
        ofacFiles.flatMap(({ warnings }) => warnings),
      ),
    );
  for (const { list, files, entries } of lists) {
    if (entries.length === 0) throw refusedList(`${files[0]} lists nobody.`);
    const twin = lists.find((other) => other.list === list && other.files !== files);
    if (twin)
      throw refusedList(
        `${files[0]} and ${twin.files[0]} would each replace the same list (${LIST_TITLES[list]}). Load one.`,
      );
  }
  return lists.map(toEdition);
}
