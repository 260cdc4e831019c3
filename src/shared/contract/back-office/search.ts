import { z } from "zod";
import { assetSchema } from "../../assets.ts";
import { atConnection } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { findingsSchema, transactionKindSchema } from "../../back-office/search.ts";
import { calendarDaySchema } from "../../period.ts";
import { call } from "../call.ts";
import { jobIdSchema } from "../jobs.ts";

export const searchCalls = {
  /** Both days count, in UTC. A failure or a cancel leaves what was found by then. */
  "backOffice.search": call(
    "read",
    atConnection.extend({
      kinds: z.array(transactionKindSchema).min(1, "Choose what to look for."),
      firstDay: calendarDaySchema,
      lastDay: calendarDaySchema,
      customerId: z.string().nullable().default(null),
      asset: assetSchema.nullable().default(null),
      jobId: jobIdSchema,
    }),
    panelSchema(findingsSchema),
  ),
};
