import type { Applicant } from "../../providers/onboarding.ts";
import { type Context, now } from "../../workspace/context.ts";
import { readDossier } from "../dossier.ts";
import { ownershipOf } from "../ownership/stored.ts";

export function applicantOf(context: Context, customerId: string): Applicant {
  const dossier = readDossier(context, customerId);
  const { id, kind } = dossier.customer;
  return { dossier, ownership: kind === "company" ? ownershipOf(context, id) : null, now: now(context) };
}
