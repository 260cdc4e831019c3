import { MINUTE_MS } from "../../../shared/time.ts";
import type { Provider } from "../provider.ts";
import { CREATE_WEIGHT, METHODS } from "./calls.ts";
import { fixedFloatClient } from "./client.ts";
import { FIELDS, type Settings, settingsSchema } from "./settings.ts";

export const fixedFloat: Provider<Settings> = {
  id: "fixedfloat",
  name: "FixedFloat",
  description: "Exchanges one coin for another, at a fixed or a floating rate.",
  fields: FIELDS,
  kinds: ["exchange"],
  usesOrderTokens: true,
  settings: settingsSchema,
  ownHosts: ["ff.io", "fixedfloat.com"],
  echoesAddressesExactly: false,
  operations: Object.keys(METHODS).map((method) => ({ method: "POST", path: `/api/v2/${method}` })),
  // FixedFloat blocks a key past 250. The reserve holds two creates and their quotes.
  budget: ({ apiKey }) => ({
    key: `fixedfloat ${apiKey}`,
    limit: 240,
    reserve: 110,
    windowMs: MINUTE_MS,
    placeWeight: CREATE_WEIGHT,
  }),
  connect: fixedFloatClient,
};
