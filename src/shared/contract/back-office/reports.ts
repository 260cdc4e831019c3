import { z } from "zod";
import { atAccount } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { reportPageSchema, reportTypeSchema, taxRuleSchema } from "../../back-office/reports.ts";
import { heldFileSchema } from "../../files.ts";
import { daySchema } from "../../period.ts";
import { call } from "../call.ts";

export const accountReportCalls = {
  "tax.rules": call("read", atAccount, panelSchema(z.array(taxRuleSchema))),
  "tax.setEligibility": call(
    "comply",
    atAccount.extend({ ruleId: z.string(), isEligible: z.boolean(), confirmed: z.boolean().default(false) }),
    taxRuleSchema,
  ),
  "accountReports.types": call("read", atAccount, panelSchema(z.array(reportTypeSchema))),
  "accountReports.list": call(
    "read",
    atAccount.extend({ type: z.string().optional(), cursor: z.string().optional() }),
    panelSchema(reportPageSchema),
  ),
  /** Both days are included. The id is null where the provider names none until the statement is ready. */
  "accountReports.request": call(
    "operate",
    atAccount.extend({ from: daySchema, to: daySchema }),
    z.object({ id: z.string().nullable() }),
  ),
  "accountReports.fetch": call(
    "operate",
    atAccount.extend({ id: z.string() }),
    z.object({ file: heldFileSchema }),
  ),
};
