import { type Handlers, now } from "../../workspace/context.ts";

export const exportHandlers: Handlers<"history.export"> = {
  async "history.export"(context, { jobId, ...request }) {
    const [isPractice, exportedAt] = [context.kind === "practice", now(context)];
    const name = `${isPractice ? "Practice orders" : "Orders"} ${exportedAt.slice(0, 10)}.${request.format}`;
    const { file, result } = await context.files.produce(name, (sink) =>
      context.jobs.run("history.export", { ...request, sink, isPractice, exportedAt }, jobId),
    );
    return { file, exported: result };
  },
};
