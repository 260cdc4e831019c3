import type { ClientContext } from "../provider.ts";
import { type Call, plainCalls } from "./calls.ts";
import { type Sessions, traderSessions } from "./sessions.ts";
import type { Settings } from "./settings.ts";

/** One connection's ways of asking Coinify. */
export interface Api extends ClientContext, Sessions {
  settings: Settings;
  anonymous: Call;
}

export function openApi(settings: Settings, context: ClientContext): Api {
  const anonymous = plainCalls(settings, context);
  return { ...context, ...traderSessions(anonymous, context), settings, anonymous };
}
