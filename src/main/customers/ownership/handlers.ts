import type { Handlers } from "../../workspace/context.ts";
import type { OpenHandlers } from "../../workspace/handlers.ts";
import { changingCustomers } from "../changes.ts";
import { setHolding } from "../links.ts";
import { createParty } from "../parties.ts";
import { applyImport } from "./importing.ts";
import { resolveOwnership } from "./resolve.ts";
import { storedQuestion } from "./stored.ts";

/** Up to here, resolving takes less time than starting a worker. */
const HOLDINGS_RESOLVED_IN_PLACE = 300;

export const openOwnershipHandlers: OpenHandlers<"ownership.resolveTable"> = {
  "ownership.resolveTable": ({ fileId, jobId, ...question }, { files, jobs }) =>
    jobs.run("ownership.resolveTable", { ...question, source: files.source(fileId) }, jobId),
};

export const ownershipHandlers = {
  async "ownership.get"({ db, jobs }, { companyId }) {
    const question = storedQuestion(db, companyId);
    const ownership =
      question.holdings.length > HOLDINGS_RESOLVED_IN_PLACE
        ? await jobs.run("ownership.resolve", question)
        : resolveOwnership(question);
    return { ...question, ownership };
  },
  "ownership.addOwner": (context, { ownedId, kind, name, percent }) =>
    changingCustomers(context, () =>
      setHolding(context, { ownerId: createParty(context, { kind, name }).id, ownedId, percent }),
    ),
  "ownership.previewImport": ({ files, jobs }, { fileId, jobId, ...request }) =>
    jobs.run("ownership.planImport", { ...request, source: files.source(fileId) }, jobId),
  async "ownership.import"(context, { fileId, jobId, digest, ...request }) {
    const source = context.files.source(fileId);
    const plan = await context.jobs.run("ownership.planImport", { ...request, source }, jobId);
    applyImport(context, plan, digest);
    return { changed: plan.changes.length };
  },
} satisfies Partial<Handlers>;
