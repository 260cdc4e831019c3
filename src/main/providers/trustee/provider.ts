import { MINUTE_MS } from "../../../shared/time.ts";
import type { Provider } from "../provider.ts";
import { SIGNED_METHODS } from "./calls.ts";
import { trusteeClient } from "./client.ts";
import { FIELDS, type Settings, settingsSchema } from "./settings.ts";

export const trustee: Provider<Settings> = {
  id: "trustee",
  name: "Trustee exchanger",
  description: "Any exchanger on the Trustee Universal Interface: coins, cards and other payment rails.",
  fields: FIELDS,
  kinds: ["exchange"],
  usesOrderTokens: false,
  settings: settingsSchema,
  ownHosts: null,
  echoesAddressesExactly: true,
  operations: [
    { method: "GET", path: "rates" },
    ...Object.entries(SIGNED_METHODS).map(([path, { verb }]) => ({ method: verb, path })),
  ],
  // The protocol sets no limit, and an exchanger may be one small server: polls stay at three a second.
  budget: ({ publicKey, urls }) => ({
    key: `trustee ${new URL(urls.check).hostname} ${publicKey}`,
    limit: 240,
    reserve: 60,
    windowMs: MINUTE_MS,
    placeWeight: 1,
  }),
  connect: trusteeClient,
};
