import { refuseInBundle } from "../history/bundle/opening.ts";
import type { Handlers } from "../workspace/context.ts";
import { createBackup } from "./making.ts";

export const backupHandlers = {
  "backups.create": (context, { jobId }) =>
    context.bundle ? refuseInBundle() : createBackup(context, jobId),
  "backups.status": ({ dailyBackups }) => dailyBackups.status(),
  async "backups.keep"({ dailyBackups }, { jobId }) {
    await dailyBackups.keep(jobId);
    return dailyBackups.status();
  },
} satisfies Partial<Handlers>;
