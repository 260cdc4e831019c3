import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { BureauError } from "../../shared/errors.ts";
import { type FileSource, readBytes, readStream } from "../files/streams.ts";
import { quoted } from "./cell.ts";

export interface Encoding {
  name: string;
  /** No file says which legacy code page it is in. */
  isGuessed: boolean;
}

const SAMPLE_BYTES = 64 * 1024;
const MARKS: ReadonlyArray<readonly [string, string]> = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** Separators, digits and line ends have a zero byte in UTF-16, always on the same side. */
function wideEncoding(start: Buffer): string | undefined {
  const [, marked] = MARKS.find(([mark]) => start.toString("hex", 0, 4).startsWith(mark)) ?? [];
  if (marked) return marked;
  const zerosAt = (side: number) => start.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < start.length / 50) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

/** Chunks that end on an ASCII byte, so that no UTF-8 character lies across two. */
async function* wholeCharacters(source: FileSource): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const next of readStream(source)) {
    const chunk = Buffer.concat([rest, next]);
    const end = chunk.findLastIndex((byte) => byte < 0x80) + 1 || chunk.length;
    yield chunk.subarray(0, end);
    rest = chunk.subarray(end);
  }
  yield rest;
}

/** The lines beyond ASCII, from where the file stops being UTF-8. That may be its last line. */
async function legacySample(source: FileSource): Promise<Buffer> {
  let sample = "";
  for await (const chunk of wholeCharacters(source)) {
    if (sample === "" && isUtf8(chunk)) continue;
    const lines = chunk.toString("latin1").split(/[\r\n]/);
    for (const line of lines) if (/[\x80-\xff]/.test(line)) sample += `${line}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample, "latin1");
}

function refuseDamagedUtf8(name: string, start: Buffer, sample: Buffer): void {
  const text = sample.toString();
  const damaged = text.match(/\uFFFD/g)?.length ?? 0;
  const sound = text.match(/[^\p{ASCII}\uFFFD]/gu)?.length ?? 0;
  if (sound < damaged && start.toString("hex", 0, 3) !== "efbbbf") return;
  const line = text.split("\n").find((each) => each.includes("\uFFFD")) ?? "";
  throw new BureauError(
    "invalid_input",
    `${name} mixes UTF-8 with another encoding, first in the line ${quoted(line)}. Correct it, and save the file as UTF-8.`,
  );
}

export async function judgeEncoding(source: FileSource, given?: string): Promise<Encoding> {
  if (given !== undefined) {
    if (iconv.encodingExists(given)) return { name: given, isGuessed: false };
    const message = `${quoted(given)} is not an encoding that Bureau knows. Use a name such as windows-1250.`;
    throw new BureauError("invalid_input", message, { field: "encoding" });
  }
  const start = await readBytes(source, { end: 4096 });
  const wide = wideEncoding(start);
  if (wide) return { name: wide, isGuessed: false };
  const sample = start.includes(0) ? Buffer.alloc(0) : await legacySample(source);
  if (sample.length === 0) return { name: "utf-8", isGuessed: false };
  refuseDamagedUtf8(source.name, start, sample);
  const { guessCodePage } = await import("./code-page.ts");
  return { name: guessCodePage(sample), isGuessed: true };
}

/** The file's text, without a byte order mark. */
export async function* decodedChunks(
  source: FileSource,
  encoding: Encoding,
  onProgress?: (share: number) => void,
): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding.name as iconv.Encoding);
  let bytes = 0;
  for await (const chunk of readStream(source)) {
    bytes += chunk.length;
    onProgress?.(bytes / source.bytes);
    yield decoder.write(chunk);
  }
  yield decoder.end() ?? "";
}
