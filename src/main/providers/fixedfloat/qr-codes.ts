import type { QrCode } from "../provider.ts";
import { plainText } from "../provider-text.ts";
import { flagField, listField, partField, textField } from "../reply-fields.ts";
import type { Success } from "./calls.ts";

const qrSchema = listField(partField({ title: textField, src: textField, checked: flagField }));

/** `iVBORw0KGg` is how the signature of a PNG file starts in Base64. The page leaves open whether `data:` is sent. */
const PNG = /^(?:data:image\/png;base64,)?(iVBORw0KGg[A-Za-z0-9+/]+={0,2})$/;

export function readQrCodes({ data }: Success): QrCode[] {
  return qrSchema.parse(data).flatMap(({ title, src, checked }) => {
    const [, base64] = PNG.exec(src ?? "") ?? [];
    if (!base64) return [];
    const image = `data:image/png;base64,${base64}`;
    return [{ title: plainText(title ?? "QR code"), image, preferred: checked === true }];
  });
}
