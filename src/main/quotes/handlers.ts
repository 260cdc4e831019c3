import type { Handlers } from "../workspace/context.ts";
import { listAssets } from "./catalogue.ts";
import { compareQuotes } from "./comparing.ts";

export const quoteHandlers = {
  "assets.list": async (context) => ({ assets: await listAssets(context) }),
  "quotes.compare": compareQuotes,
} satisfies Partial<Handlers>;
