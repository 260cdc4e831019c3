import type { Client, ClientContext } from "../provider.ts";
import { openApi } from "./api.ts";
import { USERS } from "./endpoints/users.ts";
import { bitpandaFeed } from "./events/feed.ts";
import { bitpandaOnboarding } from "./onboarding/onboarding.ts";
import type { Settings } from "./settings.ts";

export function bitpandaClient(settings: Settings, context: ClientContext): Client {
  const api = openApi(settings, context);
  return {
    check: () =>
      api.check(async () => {
        await api.call(USERS.list, { query: { size: 1 } });
        return `${context.name} lets this desk read its users.`;
      }),
    revokeTokens: api.session.revoke,
    onboarding: bitpandaOnboarding(api.call, context),
    feed: bitpandaFeed(api),
  };
}
