import { describeOrderCount } from "../../../shared/orders.ts";
import { inTransaction } from "../../store/database.ts";
import { audit, type Context, type Handlers, now } from "../../workspace/context.ts";
import { type Commit, hasLooseEnds, IMPORTS_SUBJECT } from "./ledger.ts";

/** Imports number their orders in one range, so they take turns. No order's id has a slash. */
const TURN = IMPORTS_SUBJECT;

async function tieLooseEnds(context: Context, jobId?: string): Promise<void> {
  if (hasLooseEnds(context.db)) await context.jobs.run("history.finishImport", { at: now(context) }, jobId);
}

/** Nothing waits for it, since the workspace reads rightly meanwhile. The next import tells if it keeps failing. */
export function resumeImport(context: Context): void {
  context.turns.take(TURN, () => tieLooseEnds(context)).catch(() => {});
}

function commitImport(context: Context, commit: Commit, count: number): void {
  const text = `Imported ${describeOrderCount(count)} from ${commit.file}.`;
  inTransaction(context.db, () =>
    audit(context, { action: "history.imported", subject: IMPORTS_SUBJECT, text, detail: commit }),
  );
  context.emit({ type: "history.imported" });
}

export const importHandlers: Handlers<"history.previewImport" | "history.import"> = {
  "history.previewImport": (context, { fileId, jobId, ...choices }) => {
    const request = { ...choices, source: context.files.source(fileId), at: now(context) };
    return context.jobs.run("history.previewImport", request, jobId);
  },
  "history.import": (context, { fileId, jobId, ...choices }) =>
    context.turns.take(TURN, async () => {
      const request = { ...choices, source: context.files.source(fileId), at: now(context) };
      try {
        await tieLooseEnds(context, jobId);
        const { commit, ...result } = await context.jobs.run("history.writeImport", request, jobId);
        if (commit) commitImport(context, commit, result.imported);
        // The import stands now, even if this is cancelled.
        await tieLooseEnds(context, jobId).catch(() => resumeImport(context));
        return result;
      } catch (error) {
        resumeImport(context);
        throw error;
      }
    }),
};
