import type { PartyDocument } from "../../../../shared/customers/documents.ts";
import { call } from "../../../desk/call.ts";
import { fetchFile } from "../../../desk/files.ts";

/** Sharp on a dense screen, and small enough for any page to be drawn at once. */
const LONGEST_SIDE_PX = 2_000;

/** A document as pictures. They are drawn on canvases, so nothing in the file is ever run or followed. */
export interface Pages {
  count: number;
  /** From 1. */
  draw(page: number): Promise<HTMLCanvasElement>;
  close(): void;
}

export function canPreview({ mediaType }: PartyDocument): boolean {
  return /^(application\/pdf|image\/(jpeg|png|bmp))$/.test(mediaType);
}

async function openImage(content: Blob): Promise<Pages> {
  const image = await createImageBitmap(content);
  const scale = Math.min(1, LONGEST_SIDE_PX / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return { count: 1, draw: async () => canvas, close: () => image.close() };
}

export async function openPages({ id, mediaType }: PartyDocument): Promise<Pages> {
  const content = await fetchFile(await call("documents.open", { id }), mediaType);
  if (mediaType !== "application/pdf") return openImage(content);
  const { openPdf } = await import("./pdf.ts");
  return openPdf(content, LONGEST_SIDE_PX);
}
