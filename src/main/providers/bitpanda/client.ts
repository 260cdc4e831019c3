import type { Client, ClientContext } from "../provider.ts";
import { openApi } from "./api.ts";
import type { Settings } from "./settings.ts";

export function bitpandaClient(settings: Settings, context: ClientContext): Client {
  const api = openApi(settings, context);
  return {
    check: () => api.check(),
  };
}
