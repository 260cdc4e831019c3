import type { DeskNotice, NoticeKind } from "../../shared/notices.ts";
import type { Instant } from "../../shared/time.ts";

export interface ProviderNotice
  extends Pick<DeskNotice, "kind" | "reference" | "message" | "amount" | "unit" | "details">,
    Partial<Pick<DeskNotice, "remoteIds" | "accountRemoteId" | "dueAt">> {
  /** Of the notices of one kind and topic, only the newest needs a person. */
  topic?: string;
}

/** An order's or an account's signal holds ids and nothing else, so all that it can do is prompt a read. */
export type Signal =
  /** Where the id names no order of the desk's, the account's open orders are read. */
  | { about: "order"; providerOrderId: string | null; accountRemoteId: string | null }
  | { about: "account"; accountRemoteId: string }
  | { about: "notice"; notice: ProviderNotice }
  /** What a notice asked for has happened, or no longer can. */
  | { about: "ending"; kind: NoticeKind; reference: string; note: string };

export interface ProviderEvent {
  /** The same each time that the event comes. */
  id: string;
  /** In the provider's own word. */
  type: string;
  at: Instant | null;
  /** None for an event that Bureau has no use for, or does not know. */
  signals: Signal[];
}

export type FeedPage =
  /** Oldest first. `cursor` is where the next read goes on. */
  | { outcome: "read"; events: ProviderEvent[]; cursor: string | null; hasMore: boolean }
  | { outcome: "cursor_unknown" };

/** One list of events for the whole connection. */
export interface Feed {
  /** A null cursor asks for the beginning. Fails with a `ProviderError`. */
  read(cursor: string | null): Promise<FeedPage>;
}

export interface Delivery {
  /** The URL that the provider was given: behind a tunnel, the public one. */
  url: string;
  /** Names in lower case. */
  headers: Record<string, string>;
  body: Buffer;
}

export type Verdict =
  | { outcome: "genuine"; event: ProviderEvent }
  /** `unreadable` is properly signed. `reason` is a sentence for the person who sets webhooks up. */
  | { outcome: "unverified" | "unreadable"; reason: string };

export interface Webhooks {
  /** The label of the connection's field that must be filled in first; null when it is. */
  missingSetting: string | null;
  verify(delivery: Delivery): Promise<Verdict>;
}
