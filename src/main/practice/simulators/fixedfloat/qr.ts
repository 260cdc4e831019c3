import { crc32, deflateSync } from "node:zlib";
import { encode } from "uqr";

const PIXELS_PER_MODULE = 4;
const PNG_SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const EIGHT_BIT_GREY = Buffer.from([8, 0, 0, 0, 0]);
const NO_FILTER = 0;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const named = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), named, uint32(crc32(named))]);
}

function enlarged<Item>(items: Item[]): Item[] {
  return items.flatMap((item) => Array<Item>(PIXELS_PER_MODULE).fill(item));
}

/** A QR code as a PNG data URI. */
export function qrImage(text: string): string {
  const { data, size } = encode(text, { border: 4 });
  const rows = data.map((row) => Buffer.from([NO_FILTER, ...enlarged(row.map((dark) => (dark ? 0 : 255)))]));
  const side = uint32(size * PIXELS_PER_MODULE);
  const png = Buffer.concat([
    PNG_SIGNATURE,
    chunk("IHDR", Buffer.concat([side, side, EIGHT_BIT_GREY])),
    chunk("IDAT", deflateSync(Buffer.concat(enlarged(rows)))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString("base64")}`;
}
