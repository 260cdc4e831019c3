import { listConnections } from "../connections/records.ts";
import type { Handlers } from "../workspace/context.ts";
import { reconcile } from "./reconciling.ts";
import { takeOver } from "./taking-over.ts";

export const reconciliationHandlers = {
  "reconciliation.connections": async ({ db, links }) => {
    const opened = await Promise.all(
      listConnections(db).map(({ name }) => links.open(name).catch(() => null)),
    );
    return { connections: opened.flatMap((link) => (link?.client.trading?.list ? link.name : [])) };
  },
  "reconciliation.run": (context, input) =>
    context.jobs.follow((errand) => reconcile(context, input, errand), input.jobId),
  "reconciliation.takeOver": async (context, input) => ({
    results: await context.jobs.follow((errand) => takeOver(context, input, errand), input.jobId),
  }),
} satisfies Partial<Handlers>;
