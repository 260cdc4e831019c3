import { type Handlers, now } from "../../workspace/context.ts";
import type { OpenHandlers } from "../../workspace/handlers.ts";
import { loadLists, removeList } from "./loading.ts";
import { loadedLists } from "./records.ts";

export const openListHandlers: OpenHandlers<"lists.comparePairs"> = {
  "lists.comparePairs": ({ fileId, jobId, encoding }, { files, jobs }) =>
    jobs.run("names.comparePairs", { source: files.source(fileId), encoding }, jobId),
};

export const listHandlers = {
  "lists.show": ({ db }) => ({ lists: loadedLists(db) }),
  async "lists.load"(context, { fileIds, jobId, encoding }) {
    const sources = fileIds.map((id) => context.files.source(id));
    return { loads: await loadLists(context, { sources, encoding }, jobId) };
  },
  "lists.remove": async (context, { list }) => ({ removed: await removeList(context, list) }),
  "lists.screenTable"(context, { fileId, jobId, encoding }) {
    const table = {
      source: context.files.source(fileId),
      encoding,
      thisYear: Number(now(context).slice(0, 4)),
    };
    return context.jobs.run("names.screenTable", table, jobId);
  },
} satisfies Partial<Handlers>;
