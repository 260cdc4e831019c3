import type { AccountAction, ItemList } from "../../../../shared/customers/onboarding.ts";
import { isJsonObject } from "../../json.ts";
import type { Account } from "../../onboarding.ts";
import { nameIn } from "./business-steps.ts";
import { bodyOf } from "./delivery.ts";
import { MEMBER_TITLES } from "./members.ts";

const SHOW_MEMBER: AccountAction = { id: "member", label: "Show what Bitpanda holds", reads: true };
const SHOW_FILE: AccountAction = { id: "file", label: "Show what Bitpanda holds", reads: true };
const DOWNLOAD: AccountAction = { id: "download", label: "Download", reads: true };

/** What the desk has sent, listed from its own records so that a poll stays light. */
export function listsOf({ sent, remoteIds }: Account): ItemList[] {
  const ofKind = (kind: string) =>
    Object.entries(sent).flatMap(([key, payload]) => {
      const id = remoteIds[key];
      return id && key.startsWith(`${kind}/`) ? [{ id, body: bodyOf({ payload }) }] : [];
    });
  const members = Object.entries(MEMBER_TITLES).map(([kind, title]) => ({
    id: kind,
    title: `${title}s`,
    items: ofKind(kind).map(({ id, body }) => ({
      id,
      title: nameIn(body),
      facts: [],
      actions: [SHOW_MEMBER],
    })),
  }));
  const files = ofKind("file").map(({ id, body: { file } }) => ({
    id,
    title: isJsonObject(file) ? String(file.fileName) : id,
    facts: [],
    actions: [SHOW_FILE, DOWNLOAD],
  }));
  return [...members, { id: "files", title: "Files", items: files }].filter(({ items }) => items.length > 0);
}
