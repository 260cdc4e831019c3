import { z } from "zod";
import { caseSchema } from "./cases.ts";
import { partyDocumentSchema } from "./documents.ts";
import { holdingSchema, type RoleKind, roleSchema } from "./links.ts";
import { type Party, partySchema } from "./party.ts";

/** All that the desk knows about one customer. Providers map from this. */
export const dossierSchema = z.object({
  customer: partySchema,
  case: caseSchema,
  /** Every other party that `holdings` and `roles` name. */
  related: z.array(partySchema),
  /** In the customer and in every company above it, through all layers. Oldest first. */
  holdings: z.array(holdingSchema),
  /** In the customer and in every company above it. Oldest first. */
  roles: z.array(roleSchema),
  /** Of the customer and of the related parties. Oldest first. */
  documents: z.array(partyDocumentSchema),
});
export type Dossier = z.infer<typeof dossierSchema>;

/** The customer and the related parties, by id. */
export function partiesOf({ customer, related }: Dossier): Map<string, Party> {
  return new Map([customer, ...related].map((party) => [party.id, party]));
}

/** Those who have this role in the customer itself. */
export function partiesInRole(dossier: Dossier, kind: RoleKind): Party[] {
  const parties = partiesOf(dossier);
  return dossier.roles
    .filter((role) => role.kind === kind && role.companyId === dossier.customer.id)
    .flatMap(({ partyId }) => parties.get(partyId) ?? []);
}
