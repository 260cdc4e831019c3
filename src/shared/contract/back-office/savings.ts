import { z } from "zod";
import { atAccount, atConnection } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { ofOrder } from "../../back-office/records.ts";
import { savingsPlanSchema } from "../../back-office/savings.ts";
import { scheduleSchema } from "../../schedules.ts";
import { instantSchema } from "../../time.ts";
import { call } from "../call.ts";

/** A plan is an order, and so is the confirmation of a purchase: see `quotes.prepare` and `orders.act`. */
export const savingsCalls = {
  /** Newest first. */
  "savings.plans": call(
    "read",
    atAccount.extend({ only: z.enum(["active", "cancelled"]).optional() }),
    panelSchema(z.array(savingsPlanSchema.extend(ofOrder))),
  ),
  "savings.firstPurchase": call(
    "read",
    atConnection.extend(scheduleSchema.shape),
    z.object({ at: instantSchema }),
  ),
};
