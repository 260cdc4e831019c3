import type { HeldFile } from "../../shared/files.ts";
import { type Context, now } from "../workspace/context.ts";
import type { Imprint } from "./sheet.ts";

/** Holds the PDF that `draw` writes. `name` begins with what it is: "Receipt …" becomes "Practice receipt …". */
export async function printPdf(
  context: Context,
  name: string,
  draw: (imprint: Imprint) => Promise<void>,
): Promise<HeldFile> {
  const isPractice = context.kind === "practice";
  const labelled = isPractice ? `Practice ${name.replace(/^./, (first) => first.toLowerCase())}` : name;
  const { file } = await context.files.produce(`${labelled}.pdf`, (sink) =>
    draw({ isPractice, printedAt: now(context), printedBy: context.actor, sink }),
  );
  return file;
}
