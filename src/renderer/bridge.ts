import type { DeskEvent } from "../shared/contract/events.ts";
import type { Bridge } from "../shared/contract/index.ts";
import type { Problem } from "../shared/errors.ts";

declare global {
  interface Window {
    /** Set by Electron's preload. */
    bureau?: Bridge;
  }
}

const RECONNECT_MS = 1_000;
const LINK_LOST: Problem = {
  code: "link_lost",
  message:
    "Bureau did not answer, so this may or may not have been done. Check that it is running, open the address that it printed last, and look at the board before you try again.",
};

/** A load that got no answer has done nothing, so there is no cause to doubt the board. */
export function asFailedLoad(problem: Problem): Problem {
  if (problem.code !== "link_lost") return problem;
  return { ...problem, message: "Bureau did not answer. This loads again once it does." };
}

/** Reads the event stream for as long as the page lives. `onLink` hears of every attempt. */
function readEvents(
  url: URL,
  onEvent: (event: DeskEvent) => void,
  onLink: (connected: boolean) => void,
): void {
  const source = new EventSource(url);
  source.onopen = () => onLink(true);
  source.onmessage = ({ data }) => onEvent(JSON.parse(data));
  source.onerror = () => {
    // Left alone, an EventSource gives up for good on some failures.
    source.close();
    onLink(false);
    setTimeout(() => readEvents(url, onEvent, onLink), RECONNECT_MS);
  };
}

/**
 * A browser opens six connections to a server, for all its tabs together. So the tab that holds a lock reads
 * the stream and passes events on, and the next takes over when it closes. Resolves once events can arrive.
 */
function shareEvents(url: URL, deliver: (event: DeskEvent) => void): Promise<void> {
  const listening = Promise.withResolvers<void>();
  const tabs = new BroadcastChannel(url.href);
  tabs.onmessage = ({ data }) => deliver(data);
  const tellAll = (event: DeskEvent) => {
    tabs.postMessage(event);
    deliver(event);
  };
  const lead = (wasConnected: boolean | null) => {
    let known = wasConnected;
    readEvents(url, tellAll, (connected) => {
      if (connected !== known) tellAll({ type: "link.changed", connected });
      known = connected;
      listening.resolve();
    });
    return new Promise<never>(() => {});
  };
  void navigator.locks.request(url.href, { ifAvailable: true }, (lock) => {
    if (lock) return lead(true);
    listening.resolve();
    // Events may be missed while the lock changes hands, so the heir announces the link anew.
    return navigator.locks.request(url.href, () => lead(null));
  });
  return listening.promise;
}

/** The page's own path holds the launch's secret, so relative URLs carry it. */
function httpBridge(): Bridge {
  const listeners = new Set<(event: DeskEvent) => void>();
  const callUrl = new URL("call", location.href);
  const listening = shareEvents(new URL("events", location.href), (event) => {
    for (const listener of listeners) listener(event);
  });
  return {
    async call(name, input) {
      // Otherwise a change could fall between a call's answer and the first event.
      await listening;
      try {
        const response = await fetch(callUrl, {
          method: "POST",
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify({ name, input }),
        });
        return await response.json();
      } catch {
        return { ok: false, error: LINK_LOST };
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export const bridge: Bridge = window.bureau ?? httpBridge();
