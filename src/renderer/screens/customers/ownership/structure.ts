import { Building2, type LucideIcon, User } from "lucide-react";
import type { CallOutput } from "../../../../shared/contract/index.ts";
import type { PartyKind, PartySummary } from "../../../../shared/customers/party.ts";

/** A company's owners, with the parties and links that they follow from. */
export interface Structure extends Omit<CallOutput<"ownership.get">, "parties"> {
  parties: Map<string, PartySummary>;
}

export const KIND_ICONS: Record<PartyKind, LucideIcon> = { person: User, company: Building2 };

export function toStructure(answer: CallOutput<"ownership.get">): Structure {
  return { ...answer, parties: new Map(answer.parties.map((party) => [party.id, party])) };
}
