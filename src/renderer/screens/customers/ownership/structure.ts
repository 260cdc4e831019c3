import type { CallOutput } from "../../../../shared/contract/index.ts";
import type { PartySummary } from "../../../../shared/customers/party.ts";

/** A company's owners, with the parties and links that they follow from. */
export interface Structure extends Omit<CallOutput<"ownership.get">, "parties"> {
  parties: Map<string, PartySummary>;
}

export function toStructure(answer: CallOutput<"ownership.get">): Structure {
  return { ...answer, parties: new Map(answer.parties.map((party) => [party.id, party])) };
}
