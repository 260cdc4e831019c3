import type { CaseEntry } from "../../../shared/customers/cases.ts";
import type { Dossier } from "../../../shared/customers/dossier.ts";
import { type OutlinePart, outlineDossier, outlineParty } from "../../../shared/customers/outline.ts";
import { describePercent, type Ownership, ownershipFindings } from "../../../shared/customers/ownership.ts";
import { PARTY_KINDS } from "../../../shared/customers/party.ts";
import { writeFile } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import { createSheet, type Imprint, minuteOf } from "../../printing/sheet.ts";
import { type OwnershipQuestion, resolveOwnership } from "../ownership/resolve.ts";

export interface Printing extends Imprint {
  dossier: Dossier;
  timeline: CaseEntry[];
  /** Null for a person. */
  question: OwnershipQuestion | null;
}

function beneficialOwners(ownership: Ownership): OutlinePart {
  const people = ownership.owners.map(({ name, percent, beneficial, reason }) => ({
    label: name,
    value: `${describePercent(percent)}, ${beneficial ? "beneficial owner" : "not a beneficial owner"}`,
    remark: reason,
  }));
  const findings = ownershipFindings(ownership);
  if (ownership.needsSeniorOfficial)
    findings.push("Nobody is a beneficial owner, and no senior managing official is named.");
  return {
    title: `Beneficial owners, at a threshold of ${describePercent(ownership.thresholdPercent)}`,
    rows: [...people, ...findings.map((value) => ({ label: "Open point", value }))],
  };
}

function history(timeline: CaseEntry[]): OutlinePart {
  const rows = timeline.toReversed().map(({ at, actor, action, text }) => ({
    label: `${minuteOf(at)}, ${actor}`,
    value: action === "case.note" ? `Note: ${text}` : text,
  }));
  return { title: "Timeline", rows };
}

export async function drawDossier(printing: Printing, job: Job): Promise<void> {
  const { dossier, timeline, question, isPractice, printedAt, printedBy, sink } = printing;
  const { customer, related } = dossier;
  const label = `${isPractice ? "Practice dossier" : "Dossier"} ${customer.id}`;
  const sheet = createSheet(`${label}: ${customer.name}`);
  sheet.chapter(customer.name, `${label} · ${PARTY_KINDS[customer.kind]} · Printed by ${printedBy}`);
  for (const part of outlineDossier(dossier)) sheet.part(part);
  if (question) sheet.part(beneficialOwners(resolveOwnership(question)));
  for (const [index, party] of related.entries()) {
    job.progress("Drawing pages", index, related.length);
    sheet.chapter(party.name, `Related ${party.kind} ${party.id}`);
    for (const part of outlineParty(party)) sheet.part(part);
  }
  sheet.part(history(timeline));
  await writeFile(sink, sheet.finish(`${label} · Printed ${minuteOf(printedAt)}`));
}
