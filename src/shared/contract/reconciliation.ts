import { z } from "zod";
import { problemSchema } from "../errors.ts";
import { orderKindSchema } from "../instructions.ts";
import { reconciliationSchema } from "../reconciliation.ts";
import { call } from "./call.ts";
import { jobIdSchema } from "./jobs.ts";

const takenOverSchema = z.object({
  providerOrderId: z.string(),
  orderId: z.string().nullable(),
  /** Null once Bureau's record agrees with the provider's. */
  problem: problemSchema.nullable(),
});
export type TakenOver = z.infer<typeof takenOverSchema>;

export const reconciliationCalls = {
  /** Those whose provider can list what it holds. */
  "reconciliation.connections": call("operate", z.object({}), z.object({ connections: z.array(z.string()) })),
  /** Changes nothing. `since` and `until` are days in UTC, both included; left out, they are the last 30. */
  "reconciliation.run": call(
    "operate",
    z.object({
      jobId: jobIdSchema,
      connection: z.string(),
      since: z.string().optional(),
      until: z.string().optional(),
    }),
    reconciliationSchema,
  ),
  /** Reads each order afresh, and adopts or refreshes it. After a cancel it answers with those that it got to. */
  "reconciliation.takeOver": call(
    "operate",
    z.object({
      jobId: jobIdSchema,
      connection: z.string(),
      orders: z.array(
        z.object({
          providerOrderId: z.string(),
          kind: orderKindSchema.nullable(),
          customerId: z.string().optional(),
        }),
      ),
    }),
    z.object({ results: z.array(takenOverSchema) }),
  ),
};
