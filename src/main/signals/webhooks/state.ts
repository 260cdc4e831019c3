import type { ListenerSettings, WebhookState } from "../../../shared/webhooks.ts";
import { listConnections } from "../../connections/records.ts";
import { changeSettings, readSettings } from "../../settings/settings.ts";
import type { Context } from "../../workspace/context.ts";
import { placeInFeed } from "../feed.ts";
import { webhookUrl } from "./receiving.ts";

export function webhookState({ db, links, webhookListener }: Context): WebhookState {
  const settings = readSettings(db).webhooks;
  const connections = listConnections(db).flatMap(({ name }) => {
    const { webhooks, feed } = links.opened(name)?.client ?? {};
    if (!webhooks) return [];
    const { readAt, problem } = placeInFeed(db, name);
    const { missingSetting } = webhooks;
    return { name, url: webhookUrl(settings, name), missingSetting, feed: feed ? { readAt, problem } : null };
  });
  return { settings, connections, ...webhookListener.state() };
}

export async function configureWebhooks(context: Context, webhooks: ListenerSettings): Promise<WebhookState> {
  changeSettings(context, { webhooks });
  await context.webhookListener.refresh();
  return webhookState(context);
}
