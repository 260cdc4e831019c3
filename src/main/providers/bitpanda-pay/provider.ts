import { declarationsOf, operationsOf } from "../bitpanda/endpoint.ts";
import { OAUTH } from "../bitpanda/endpoints/oauth.ts";
import { budgetOf, OWN_HOSTS } from "../bitpanda/settings.ts";
import type { Provider } from "../provider.ts";
import { payClient } from "./client.ts";
import { PAY } from "./endpoints.ts";
import { FIELDS, type Settings, settingsSchema } from "./settings.ts";

export const bitpandaPay: Provider<Settings> = {
  id: "bitpanda-pay",
  name: "Crypto Pay by Bitpanda",
  description: "Gives a link at which someone pays the desk from their Bitpanda account.",
  fields: FIELDS,
  kinds: ["payment"],
  usesOrderTokens: false,
  issuesTokens: true,
  settings: settingsSchema,
  ownHosts: OWN_HOSTS,
  echoesAddressesExactly: true,
  operations: operationsOf([OAUTH, PAY]),
  hasOpenApi: true,
  declarations: () => declarationsOf([OAUTH, PAY]),
  budget: budgetOf,
  connect: payClient,
};
