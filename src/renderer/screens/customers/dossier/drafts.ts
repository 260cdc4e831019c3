import { useEffect } from "react";
import { useStore } from "zustand";
import { call } from "../../../desk/call.ts";
import { onDeskEvent } from "../../../desk/events.ts";
import { useWorkspace } from "../../../desk/workspace.ts";
import { createDraft, type Draft, type DraftState, hasUnsaved } from "./draft.ts";

/** A draft outlives its page, so that what could not be saved is saved once the desk answers again. */
const drafts = new Map<string, Draft>();

function draftOf(id: string): Draft {
  const draft =
    drafts.get(id) ??
    createDraft({
      read: () => call("parties.get", { id }),
      patch: (fields) => call("parties.patch", { id, fields }),
    });
  drafts.set(id, draft);
  return draft;
}

function saveAll(): void {
  for (const draft of drafts.values()) void draft.save();
}

useWorkspace.subscribe(({ generation }, before) => generation !== before.generation && drafts.clear());
// A lock may have come between a keystroke and its save.
useWorkspace.subscribe(({ state }, before) => {
  if (before.state?.seat.phase === "locked" && state?.seat.phase === "taken") saveAll();
});
onDeskEvent("link.changed", ({ connected }) => connected && saveAll());
window.addEventListener("beforeunload", (event) => {
  saveAll();
  // A browser drops a closing page's requests. Electron delivers them, and would refuse to close without a word.
  if (!window.bureau && [...drafts.values()].some(({ store }) => hasUnsaved(store.getState())))
    event.preventDefault();
});

/** Keeps a party current for as long as its page is shown. */
export function useDraft(id: string): [Draft, DraftState] {
  const draft = draftOf(id);
  useEffect(() => {
    void draft.load();
    const subscriptions = [
      onDeskEvent("customers.changed", ({ partyIds }) => partyIds.includes(id) && draft.load()),
      onDeskEvent("link.changed", ({ connected }) => connected && draft.load()),
    ];
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
      void draft.save();
    };
  }, [draft, id]);
  return [draft, useStore(draft.store)];
}
