import { z } from "zod";
import { assetSchema } from "../../assets.ts";
import {
  activityCategorySchema,
  activityFactSchema,
  activityKindSchema,
  activityPageSchema,
} from "../../back-office/activity.ts";
import { atAccount, atConnection } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import {
  compositionSchema,
  performancePeriodSchema,
  performanceSchema,
  positionDetailSchema,
  positionSchema,
} from "../../back-office/portfolio.ts";
import { call } from "../call.ts";

const valued = atAccount.extend({ currency: assetSchema });
const paged = atAccount.extend({ cursor: z.string().optional() });

export const portfolioCalls = {
  /** Those that a portfolio can be valued in. */
  "portfolio.currencies": call("read", atConnection, z.object({ currencies: z.array(assetSchema) })),
  /** The most valuable first. */
  "portfolio.positions": call("read", valued, panelSchema(z.array(positionSchema))),
  "portfolio.composition": call("read", valued, panelSchema(compositionSchema)),
  "portfolio.performance": call(
    "read",
    valued.extend({ period: performancePeriodSchema }),
    panelSchema(performanceSchema),
  ),
  "portfolio.position": call(
    "read",
    valued.extend({ assetId: z.string() }),
    panelSchema(positionDetailSchema),
  ),

  "activity.list": call(
    "read",
    paged.extend({ category: activityCategorySchema.optional() }),
    panelSchema(activityPageSchema),
  ),
  /** The finished buys and sales of one asset. */
  "activity.trades": call("read", paged.extend({ assetId: z.string() }), panelSchema(activityPageSchema)),
  /** What the provider knows beyond the entry itself. */
  "activity.details": call(
    "read",
    atAccount.extend({ kind: activityKindSchema, id: z.string() }),
    panelSchema(z.array(activityFactSchema)),
  ),
};
