import type { Call } from "../simulator.ts";
import { cursorPage, invalid, timeOf } from "./envelope.ts";
import type { Area, Partner } from "./partner.ts";

interface StoredEvent {
  id: string;
  serial: number;
  atMs: number;
  type: string;
  payload: object;
}

const LARGEST_PAGE = 50;

/** Adds an event to the partner's feed. One for a later time stays out of sight until then. */
export function publishEvent(partner: Partner, type: string, payload: object, atMs = 0): void {
  const serials = partner.shelf<number>("event-serials");
  const serial = (serials.get("last") ?? 0) + 1;
  serials.set("last", serial);
  // Never in the past, where a reader's cursor may have gone by.
  const event = { id: partner.newId(), serial, atMs: Math.max(atMs, partner.clock.nowMs()), type, payload };
  partner.shelf<StoredEvent>("events").set(event.id, event);
}

export function eventsArea(partner: Partner): Area {
  function list(call: Call): object {
    const { type: wanted, size } = call.query;
    if (Number(size) > LARGEST_PAGE) throw invalid("size", "is out of range");
    const events = partner
      .shelf<StoredEvent>("events")
      .all()
      .filter(({ atMs, type }) => atMs <= call.nowMs && type === (wanted ?? type))
      .sort((a, b) => a.atMs - b.atMs || a.serial - b.serial)
      .map(({ id, type, atMs, payload }) => ({ id, type, created_at: timeOf(atMs), payload }));
    return cursorPage(call, events, { cursor: "after_id", size: "size" });
  }
  return { routes: [{ method: "GET", path: "/v1/events", role: "look_up", answer: list }] };
}
