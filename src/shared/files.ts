import { z } from "zod";

/** Stands for a file that the desk holds for a while. It tells nothing about a place on disk. */
export const fileIdSchema = z.uuid();

export const heldFileSchema = z.object({ id: fileIdSchema, name: z.string(), bytes: z.number() });
export type HeldFile = z.infer<typeof heldFileSchema>;

const UNITS = ["bytes", "KB", "MB", "GB"];

/** "1.5 MB". */
export function describeBytes(bytes: number): string {
  const power = UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power]}`;
}

/** A name that every system accepts, and that cannot lead into another folder. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]+/gu, "-");
  // The end is kept, since it holds the extension.
  return plain.slice(-200).replace(/^[.\s-]+|[.\s]+$/g, "") || "file";
}
