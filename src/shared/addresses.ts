import { z } from "zod";

/** "unchecked" means that Bureau has no checker for the network: it is never a kind of "valid". */
export const addressVerdictSchema = z.object({
  verdict: z.enum(["valid", "invalid", "unchecked"]),
  /** A sentence for the operator. Null when the address is valid. */
  reason: z.string().nullable(),
  /** What to send to: trimmed, and a card number without spaces or dashes. */
  address: z.string(),
});
export type AddressVerdict = z.infer<typeof addressVerdictSchema>;
