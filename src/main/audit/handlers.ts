import type { Handlers } from "../workspace/context.ts";
import { exportHead, readHead } from "./head.ts";
import { auditChoices, listEntries } from "./listing.ts";
import { chainHead } from "./log.ts";

export const auditHandlers = {
  "audit.list": ({ db }, query) => listEntries(db, query),
  "audit.choices": ({ db }) => auditChoices(db),
  "audit.head": ({ db, bundle }) => bundle?.head ?? chainHead(db),
  "audit.exportHead": exportHead,
  "audit.verify": async ({ files, jobs, bundle }, { headFileId, jobId }) => {
    const head = headFileId ? await readHead(files.source(headFileId)) : undefined;
    if (bundle) return jobs.run("bundle.verify", { label: bundle, head }, jobId);
    return jobs.run("audit.verify", { head }, jobId);
  },
} satisfies Partial<Handlers>;
