import { z } from "zod";

/** The input of a call about the desk's own business at a provider. */
export const atConnection = z.object({ connection: z.string() });
export type AtConnection = z.infer<typeof atConnection>;

/** The input of a call about one customer's account there. */
export const atAccount = atConnection.extend({ customerId: z.string() });
export type AtAccount = z.infer<typeof atAccount>;
