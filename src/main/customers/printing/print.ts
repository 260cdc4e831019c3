import type { ParsedInput } from "../../../shared/contract/index.ts";
import type { HeldFile } from "../../../shared/files.ts";
import { printPdf } from "../../printing/print.ts";
import type { Context } from "../../workspace/context.ts";
import { readDossier } from "../dossier.ts";
import { storedQuestion } from "../ownership/stored.ts";
import { caseTimeline } from "../timeline.ts";

export async function printDossier(
  context: Context,
  { id, jobId }: ParsedInput<"customers.print">,
): Promise<HeldFile> {
  const dossier = readDossier(context, id);
  const printing = {
    dossier,
    timeline: caseTimeline(context.db, id),
    question: dossier.customer.kind === "company" ? storedQuestion(context.db, dossier.customer.id) : null,
  };
  return printPdf(context, `Dossier ${dossier.customer.name.slice(0, 60)}`, (imprint) =>
    context.jobs.run("customers.print", { ...printing, ...imprint }, jobId),
  );
}
