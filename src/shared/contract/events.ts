import { z } from "zod";
import { connectionHealthSchema } from "../connections.ts";
import { orderSummarySchema } from "../orders.ts";
import { comparisonSchema } from "../quotes.ts";
import type { Access } from "./call.ts";
import { jobProgressSchema } from "./jobs.ts";
import { workspaceStateSchema } from "./workspace.ts";

export const deskEventSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("workspace.changed"), state: workspaceStateSchema }),
  z.object({ type: z.literal("staff.changed") }),
  z.object({ type: z.literal("connections.changed") }),
  z.object({ type: z.literal("approvals.changed") }),
  /** Sent when an outage begins, goes on or ends. */
  z.object({ type: z.literal("health.changed"), health: connectionHealthSchema }),
  z.object({ type: z.literal("assets.changed") }),
  z.object({ type: z.literal("lists.changed") }),
  z.object({ type: z.literal("screening.changed") }),
  z.object({ type: z.literal("risk.changed") }),
  z.object({ type: z.literal("backups.changed") }),
  z.object({ type: z.literal("job.progressed"), id: z.string(), progress: jobProgressSchema }),
  z.object({ type: z.literal("comparison.changed"), comparison: comparisonSchema }),
  z.object({ type: z.literal("order.changed"), order: orderSummarySchema }),
  /** Their fields, links, documents or case. A link counts as a change to the company that it is in. */
  z.object({ type: z.literal("customers.changed"), partyIds: z.array(z.string()) }),
  z.object({ type: z.literal("account.changed"), customerId: z.string(), connection: z.string() }),
  z.object({ type: z.literal("notices.changed") }),
  z.object({ type: z.literal("history.imported") }),
  /** Worth a desktop notification. `route` is the screen that a click opens: `/orders/ID`. */
  z.object({ type: z.literal("notice"), title: z.string(), body: z.string(), route: z.string() }),
  /** From a host: the link to the core was lost, or is back and whatever was shown may be out of date. */
  z.object({ type: z.literal("link.changed"), connected: z.boolean() }),
  /** From a host: a click on a notification or a menu. */
  z.object({ type: z.literal("navigate"), route: z.string() }),
  /** From a host: a menu item that opens something over the screen. */
  z.object({ type: z.literal("menu"), command: z.enum(["shortcuts", "palette"]) }),
]);
export type DeskEvent = z.infer<typeof deskEventSchema>;

/** Who hears each event. */
export const EVENT_ACCESS: Readonly<Record<DeskEvent["type"], Access>> = {
  "workspace.changed": "public",
  "staff.changed": "oversee",
  "connections.changed": "read",
  "approvals.changed": "read",
  "health.changed": "read",
  "assets.changed": "read",
  "lists.changed": "read",
  "screening.changed": "read",
  "risk.changed": "read",
  "backups.changed": "read",
  "job.progressed": "open",
  "comparison.changed": "operate",
  "order.changed": "read",
  "customers.changed": "read",
  "account.changed": "read",
  "notices.changed": "read",
  "history.imported": "read",
  notice: "read",
  "link.changed": "public",
  navigate: "public",
  menu: "public",
};
