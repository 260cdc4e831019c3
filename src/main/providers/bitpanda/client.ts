import type { Client, ClientContext } from "../provider.ts";
import { openApi } from "./api.ts";
import { bitpandaBackOffice } from "./back-office/index.ts";
import { openCatalogue } from "./catalogue.ts";
import { openDownloader } from "./download.ts";
import { USERS } from "./endpoints/users.ts";
import { bitpandaFeed } from "./events/feed.ts";
import { bitpandaWebhooks } from "./events/webhooks.ts";
import { bitpandaOnboarding } from "./onboarding/onboarding.ts";
import type { Settings } from "./settings.ts";
import { bitpandaTrading } from "./trading/trading.ts";

export function bitpandaClient(settings: Settings, context: ClientContext): Client {
  const api = openApi(settings, context);
  const { name, clock, wire } = context;
  const catalogue = openCatalogue(api.call, settings.baseUrl, context);
  const venue = { name, clock, catalogue, call: api.call, clockOffsetMs: () => wire.clockOffsetMs() };
  return {
    check: () =>
      api.check(async () => {
        await api.call(USERS.list, { query: { size: 1 } });
        return `${context.name} lets this desk read its users.`;
      }),
    revokeTokens: api.session.revoke,
    trading: bitpandaTrading(venue),
    onboarding: bitpandaOnboarding(api.call, context),
    feed: bitpandaFeed(api, catalogue),
    webhooks: bitpandaWebhooks(settings, clock, catalogue),
    backOffice: bitpandaBackOffice(venue, openDownloader(settings.baseUrl, context)),
  };
}
