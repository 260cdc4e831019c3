import type { Provider } from "../provider.ts";
import { bitpandaClient } from "./client.ts";
import { declarationsOf, operationsOf } from "./endpoint.ts";
import { AREAS } from "./endpoints/index.ts";
import { budgetOf, FIELDS, OWN_HOSTS, type Settings, settingsSchema } from "./settings.ts";
import { DEALINGS } from "./trading/kinds.ts";

export const bitpanda: Provider<Settings> = {
  id: "bitpanda",
  name: "Bitpanda Whitelabel",
  description: "Keeps an account for each customer, and trades in it.",
  fields: FIELDS,
  kinds: DEALINGS.map(([kind]) => kind),
  usesOrderTokens: false,
  issuesTokens: true,
  hasBackOffice: true,
  settings: settingsSchema,
  ownHosts: OWN_HOSTS,
  echoesAddressesExactly: false,
  operations: operationsOf(AREAS),
  hasOpenApi: true,
  declarations: () => declarationsOf(AREAS),
  budget: budgetOf,
  connect: bitpandaClient,
};
