import type { Handlers } from "../workspace/context.ts";
import { listNotices, markNoticeDone } from "./notices.ts";
import { configureWebhooks, webhookState } from "./webhooks/state.ts";

export const signalHandlers = {
  "notices.list": ({ db }, query) => ({ notices: listNotices(db, query) }),
  "notices.markDone": markNoticeDone,
  "webhooks.state": webhookState,
  "webhooks.configure": configureWebhooks,
} satisfies Partial<Handlers>;
