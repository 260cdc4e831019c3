import { z } from "zod";
import { atConnection } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { ofOrder } from "../../back-office/records.ts";
import { deskBalanceSchema, settlementRecordSchema } from "../../back-office/settlement.ts";
import { calendarDaySchema } from "../../period.ts";
import { call } from "../call.ts";

/** Announcing a deposit and updating the fiat stock are orders: see `quotes.prepare`. */
export const settlementCalls = {
  "settlement.balances": call("read", atConnection, panelSchema(z.array(deskBalanceSchema))),
  /** Newest first, from one day to another in UTC. Both count. */
  "settlement.transactions": call(
    "read",
    atConnection.extend({
      firstDay: calendarDaySchema,
      lastDay: calendarDaySchema,
    }),
    panelSchema(z.array(settlementRecordSchema.extend(ofOrder))),
  ),
};
