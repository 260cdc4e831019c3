import { z } from "zod";
import { instructionSchema } from "../instructions.ts";
import {
  comparisonSchema,
  offeredAssetSchema,
  payMethodSchema,
  quoteSchema,
  rateKindSchema,
  sideSchema,
} from "../quotes.ts";
import { call } from "./call.ts";

export const quoteCalls = {
  /** What the connections offer, merged. Slow ones are left out, and `assets.changed` tells when they arrive. */
  "assets.list": call("operate", z.object({}), z.object({ assets: z.array(offeredAssetSchema) })),
  /** Answers when every connection has. Until then, `comparison.changed` carries each step under the same id. */
  "quotes.compare": call(
    "operate",
    z.object({
      id: z.uuid().optional(),
      from: z.string(),
      to: z.string(),
      side: sideSchema,
      /** As typed: `0,024` will do. */
      amount: z.string(),
      rate: rateKindSchema.default("floating"),
      customerId: z.string().optional(),
      pay: payMethodSchema.default("bank"),
      promoCode: z.string().trim().max(100).optional(),
    }),
    comparisonSchema,
  ),
  /** Those that a payment at this connection can be priced in. */
  "assets.currencies": call(
    "operate",
    z.object({ connection: z.string() }),
    z.object({ currencies: z.array(z.string()) }),
  ),
  /** The terms of an instruction, as a quote for `orders.review` and `orders.place`. It moves nothing. */
  "quotes.prepare": call(
    "operate",
    z.object({ connection: z.string(), customerId: z.string().optional(), instruction: instructionSchema }),
    quoteSchema,
  ),
};
