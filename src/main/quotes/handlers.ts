import type { Handlers } from "../workspace/context.ts";
import { listAssets } from "./catalogue.ts";
import { compareQuotes } from "./comparing.ts";
import { prepareInstruction } from "./offers.ts";

export const quoteHandlers = {
  "assets.list": async (context) => ({ assets: await listAssets(context) }),
  "assets.currencies": async ({ links }, { connection }) => ({
    currencies: (await (await links.open(connection)).client.trading?.currencies?.()) ?? [],
  }),
  "quotes.compare": (context, input) => compareQuotes(context, input),
  "quotes.prepare": prepareInstruction,
} satisfies Partial<Handlers>;
