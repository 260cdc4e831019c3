import { z } from "zod";
import type { AtConnection } from "../../shared/back-office/address.ts";
import { marketCatalogueSchema, tagGroupSchema } from "../../shared/back-office/markets.ts";
import type { PanelResult } from "../../shared/back-office/panel.ts";
import type { marketCalls } from "../../shared/contract/back-office/markets.ts";
import { HOUR_MS } from "../../shared/time.ts";
import type { Markets } from "../providers/back-office/markets.ts";
import type { Context, Handlers } from "../workspace/context.ts";
import { accountPanel } from "./account-panel.ts";
import { backOfficeAt } from "./areas.ts";
import { keptPanel, panel } from "./panel.ts";

function showing<Input extends AtConnection, Value>(
  read: (markets: Markets, input: Input) => Promise<Value>,
) {
  return (context: Context, input: Input): Promise<PanelResult<Value>> =>
    panel(context, async () => read((await backOfficeAt(context, input.connection)).markets, input));
}

export const marketHandlers: Handlers<keyof typeof marketCalls> = {
  "markets.catalogue": (context, { connection, currency, refresh }) =>
    keptPanel(
      context,
      {
        connection,
        key: `catalogue ${currency ?? "usual"}`,
        schema: marketCatalogueSchema,
        freshMs: refresh ? 0 : Infinity,
      },
      async () => (await backOfficeAt(context, connection)).markets.catalogue(currency),
    ),
  "markets.tags": (context, { connection }) =>
    keptPanel(
      context,
      { connection, key: "tags", schema: z.array(tagGroupSchema), freshMs: HOUR_MS },
      async () => (await backOfficeAt(context, connection)).markets.tags(),
    ),
  "markets.asset": showing((markets, { id, currency }) => markets.summary(id, currency)),
  "markets.history": showing((markets, { id, currency, period }) => markets.history(id, currency, period)),
  "markets.details": showing((markets, { id, currency }) => markets.details(id, currency)),
  "markets.information": showing((markets, { id }) => markets.information(id)),
  "markets.allocations": showing((markets, { id }) => markets.allocations(id)),
  "markets.sustainability": showing((markets, { id }) => markets.sustainability(id)),
  "markets.exchangeRate": showing((markets, { id, to }) => markets.exchangeRate(id, to)),
  "markets.swapRate": showing((markets, { id, to, amount }) => markets.swapRate(id, to, amount)),
  "markets.customerPrices": (context, input) =>
    accountPanel(context, input, ({ markets, account }) =>
      markets.customerPrices(input.id, input.currency, account),
    ),
};
