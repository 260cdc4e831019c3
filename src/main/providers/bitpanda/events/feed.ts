import { partField, textField } from "../../reply-fields.ts";
import type { Feed, FeedPage } from "../../signals.ts";
import type { Api } from "../api.ts";
import { EVENTS } from "../endpoints/events.ts";
import { isRefused } from "../replies.ts";
import { type Naming, readEvent } from "./event.ts";
import { fieldsOf, readTime } from "./payload.ts";

/** The most that Bitpanda allows. */
const EVENTS_PER_PAGE = 50;

const linksField = partField({ next: textField });

export function bitpandaFeed(api: Api, naming: Naming): Feed {
  async function read(cursor: string | null): Promise<FeedPage> {
    const query = { size: EVENTS_PER_PAGE, after_id: cursor };
    const { body, json } = await api.call(EVENTS.list, { query, priority: "poll" });
    const events = await Promise.all(
      body.data.map(({ id, type, created_at, payload }) =>
        readEvent({ id, type: type ?? "", at: readTime(created_at) }, fieldsOf(payload), naming),
      ),
    );
    const hasMore = events.length >= EVENTS_PER_PAGE || linksField.parse(json?.links).next !== null;
    return { outcome: "read", events, cursor: events.at(-1)?.id ?? cursor, hasMore };
  }

  return {
    read: (cursor) =>
      read(cursor).catch((error: unknown) => {
        if (cursor !== null && isRefused(error, 404, 422)) return { outcome: "cursor_unknown" };
        throw error;
      }),
  };
}
