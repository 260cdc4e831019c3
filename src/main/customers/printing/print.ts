import type { ParsedInput } from "../../../shared/contract/index.ts";
import type { HeldFile } from "../../../shared/files.ts";
import { type Context, now } from "../../workspace/context.ts";
import { readDossier } from "../dossier.ts";
import { storedQuestion } from "../ownership/stored.ts";
import { caseTimeline } from "../timeline.ts";

export async function printDossier(
  context: Context,
  { id, jobId }: ParsedInput<"customers.print">,
): Promise<HeldFile> {
  const dossier = readDossier(context, id);
  const isPractice = context.kind === "practice";
  const printing = {
    dossier,
    timeline: caseTimeline(context.db, id),
    question: dossier.customer.kind === "company" ? storedQuestion(context.db, dossier.customer.id) : null,
    isPractice,
    printedAt: now(context),
    printedBy: context.actor,
  };
  const name = `${isPractice ? "Practice dossier" : "Dossier"} ${dossier.customer.name.slice(0, 60)}.pdf`;
  const { file } = await context.files.produce(name, (sink) =>
    context.jobs.run("customers.print", { ...printing, sink }, jobId),
  );
  return file;
}
