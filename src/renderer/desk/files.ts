/**
 * Files between the page and the desk. To take one, use <FilePicker>. To give one, pass what a call answered
 * to `saveFile`, or to `fetchFile` for a preview. src/main/files/files.ts has the other side.
 */
import { base64 } from "@scure/base";
import { BureauError } from "../../shared/errors.ts";
import type { HeldFile } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { bridge } from "../bridge.ts";
import { call } from "./call.ts";

/** The browser reads a download's content after the click has returned. */
const DOWNLOAD_KEPT_MS = 60_000;

/** Lets the desk drop a file now. It would in the end anyway. */
export function releaseFile({ id }: HeldFile): void {
  void bridge.call("files.release", { id });
}

async function chunkAt(file: File, offset: number): Promise<string> {
  try {
    const chunk = await file.slice(offset, offset + LIMITS.fileChunkBytes).arrayBuffer();
    return base64.encode(new Uint8Array(chunk));
  } catch {
    const message = `${file.name} cannot be read: it is a folder, or it changed meanwhile. Choose it again.`;
    throw new BureauError("invalid_input", message);
  }
}

export async function uploadFile(
  file: File,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(sentBytes: number): void } = {},
): Promise<HeldFile> {
  const held = await call("files.begin", { name: file.name, bytes: file.size });
  try {
    for (let offset = 0; offset < file.size; offset += LIMITS.fileChunkBytes) {
      onProgress?.(offset);
      await call("files.append", { id: held.id, offset, base64: await chunkAt(file, offset) });
      if (signal?.aborted) throw new BureauError("cancelled", `${file.name} was not taken.`);
    }
    return held;
  } catch (error) {
    releaseFile(held);
    throw error;
  }
}

/** The file's content, which the desk then drops. */
export async function fetchFile(file: HeldFile, mediaType = "application/octet-stream"): Promise<Blob> {
  const parts: Blob[] = [];
  try {
    for (let offset = 0; offset < file.bytes; offset += LIMITS.fileChunkBytes) {
      const chunk = await call("files.read", { id: file.id, offset });
      parts.push(new Blob([base64.decode(chunk.base64) as Uint8Array<ArrayBuffer>]));
    }
    return new Blob(parts, { type: mediaType });
  } finally {
    releaseFile(file);
  }
}

/** Hands the file to the person, and the desk drops it. False if they closed the save dialog. */
export async function saveFile(file: HeldFile): Promise<boolean> {
  try {
    const { outcome } = await call("files.save", { id: file.id });
    if (outcome !== "download") return outcome === "saved";
    const href = URL.createObjectURL(await fetchFile(file));
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
    return true;
  } finally {
    releaseFile(file);
  }
}
