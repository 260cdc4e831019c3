import { z } from "zod";
import { assetSchema } from "../../assets.ts";
import { atAccount, atConnection } from "../../back-office/address.ts";
import {
  allocationSchema,
  assetFactSchema,
  assetInformationSchema,
  assetSummarySchema,
  customerPricesSchema,
  historyPeriodSchema,
  marketCatalogueSchema,
  pricePointSchema,
  tagGroupSchema,
} from "../../back-office/markets.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { amountSchema } from "../../money.ts";
import { call } from "../call.ts";

const currency = z.string().regex(/^[A-Z]{3}$/, "A currency has three capital letters, such as EUR.");
const listed = atConnection.extend({ id: z.string() });
const priced = listed.extend({ currency });
const paired = listed.extend({ to: assetSchema });
const facts = panelSchema(z.array(assetFactSchema));

export const marketCalls = {
  /** What is kept, of any age, unless `refresh` is set. Without a currency it is the desk's usual one. */
  "markets.catalogue": call(
    "read",
    atConnection.extend({ currency: currency.nullable().default(null), refresh: z.boolean().default(false) }),
    panelSchema(marketCatalogueSchema),
  ),
  "markets.tags": call("read", atConnection, panelSchema(z.array(tagGroupSchema))),
  "markets.asset": call("read", priced, panelSchema(assetSummarySchema)),
  /** Oldest first. */
  "markets.history": call(
    "read",
    priced.extend({ period: historyPeriodSchema }),
    panelSchema(z.array(pricePointSchema)),
  ),
  "markets.details": call("read", priced, facts),
  "markets.information": call("read", listed, panelSchema(assetInformationSchema.nullable())),
  "markets.allocations": call("read", listed, panelSchema(z.array(allocationSchema))),
  "markets.sustainability": call("read", listed, facts),
  "markets.customerPrices": call("read", priced.extend(atAccount.shape), panelSchema(customerPricesSchema)),
  /** How much of `to` one unit is worth. */
  "markets.exchangeRate": call("read", paired, panelSchema(amountSchema)),
  /** How much of `to` one unit fetches in a swap of `amount`, which is as a person typed it. */
  "markets.swapRate": call(
    "read",
    paired.extend({ amount: z.string().optional() }),
    panelSchema(amountSchema),
  ),
};
