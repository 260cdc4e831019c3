import { workspaceNeededFor } from "../../shared/contract/call.ts";
import { type DeskEvent, EVENT_ACCESS } from "../../shared/contract/events.ts";
import { type Seat, seatMay } from "../../shared/staff.ts";
import type { Context } from "../workspace/context.ts";

const DISCREET_NOTICE: DeskEvent = {
  type: "notice",
  title: "Something needs a person",
  body: "Sign in to Bureau to see what.",
  route: "/",
};

/** Passes on what the person at the console may hear. */
export function createAudience(
  opened: () => Context | null,
  seatIn: (context: Context | null) => Seat,
  deliver: (event: DeskEvent) => void,
): (event: DeskEvent) => void {
  let last: Context | null = null;
  /** From a workspace that is still opening, of which it is not yet known whether it has accounts. */
  const early: DeskEvent[] = [];

  function tell(context: Context | null, event: DeskEvent): void {
    const access = EVENT_ACCESS[event.type];
    if (access === "public" || seatMay(seatIn(context), access)) deliver(event);
    else if (event.type === "notice") deliver(DISCREET_NOTICE);
  }

  return (event) => {
    // A workspace that is closing still tells of the orders that it waits for.
    last = opened() ?? (last?.db.open ? last : null);
    const context = last;
    if (event.type === "workspace.changed") {
      for (const held of early.splice(0)) if (context) tell(context, held);
    }
    if (context || workspaceNeededFor(EVENT_ACCESS[event.type]) === "none") tell(context, event);
    else early.push(event);
  };
}
