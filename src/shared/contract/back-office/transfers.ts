import { z } from "zod";
import { atAccount, atConnection } from "../../back-office/address.ts";
import { panelSchema } from "../../back-office/panel.ts";
import { ofOrder } from "../../back-office/records.ts";
import {
  bookEntrySchema,
  coinNetworkSchema,
  lotSchema,
  transferSchema,
  travelRuleSchema,
  validationSchema,
  vaspSchema,
  walletSchema,
} from "../../back-office/transfers.ts";
import { LIMITS } from "../../limits.ts";
import { call } from "../call.ts";

const onNetwork = atAccount.extend({ coin: z.string(), networkId: z.string() });
const typedWallet = onNetwork.extend({
  address: z.string(),
  memo: z.string().trim().optional(),
  noMemo: z.boolean().default(false),
});
const done = z.object({});

/** A withdrawal is an order: see `quotes.prepare`. */
export const transferCalls = {
  "transfers.networks": call(
    "read",
    atConnection.extend({ coin: z.string() }),
    z.object({ networks: z.array(coinNetworkSchema) }),
  ),
  "transfers.vasps": call("read", atAccount, z.object({ vasps: z.array(vaspSchema) })),
  "transfers.addressBook": call("read", atAccount, panelSchema(z.array(bookEntrySchema))),
  /** Newest first, without offers that were never confirmed. */
  "transfers.list": call("read", atAccount, panelSchema(z.array(transferSchema.extend(ofOrder)))),
  /** Makes one, or gives the one that there is. */
  "transfers.depositAddress": call("operate", onNetwork, walletSchema),
  "transfers.validate": call("operate", typedWallet, validationSchema),
  /** Refuses an address that either check finds invalid. */
  "transfers.addAddress": call(
    "operate",
    typedWallet.extend({ travelRule: travelRuleSchema }),
    z.object({ id: z.string() }),
  ),
  "transfers.changeAddress": call(
    "operate",
    atAccount.extend({ id: z.string(), travelRule: travelRuleSchema }),
    done,
  ),
  /** The lots must add up to the deposit. */
  "transfers.declare": call(
    "work",
    atAccount.extend({
      id: z.string(),
      currency: z.string(),
      lots: z
        .array(lotSchema)
        .min(1)
        .max(LIMITS.declaredLots, `A declaration has at most ${LIMITS.declaredLots} purchases.`),
    }),
    done,
  ),
};
