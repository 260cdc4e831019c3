import type { Task } from "./job.ts";

/** Every task that a worker can run, each loaded only when it is wanted. */
export const TASKS = {
  "backup.snapshot": async () => (await import("../backup/snapshot.ts")).takeSnapshot,
  "backup.seal": async () => (await import("../backup/snapshot.ts")).sealBackup,
  "backup.unpack": async () => (await import("../backup/unpacking.ts")).unpackBackup,
  "bundle.pack": async () => (await import("../history/bundle/copying.ts")).packBundle,
  "bundle.unpack": async () => (await import("../history/bundle/unpacking.ts")).unpackBundle,
  "bundle.verify": async () => (await import("../history/bundle/verify.ts")).verifyOpenBundle,

  "audit.verify": async () => (await import("../audit/verify.ts")).verifyInWorker,
  "history.report": async () => (await import("../history/reports/report.ts")).computeReport,
  "history.printReport": async () => (await import("../history/printing/report.ts")).drawReport,
  "history.printReceipt": async () => (await import("../history/printing/receipt.ts")).drawReceipt,

  "lists.read": async () => (await import("../screening/lists/reading.ts")).readLists,
  "names.screen": async () => (await import("../screening/names/tasks.ts")).screenInWorker,
  "names.screenTable": async () => (await import("../screening/names/tasks.ts")).screenTable,
  "names.comparePairs": async () => (await import("../screening/names/tasks.ts")).comparePairs,

  "ownership.resolve": async () => (await import("../customers/ownership/resolve.ts")).resolveOwnership,
  "ownership.resolveTable": async () => (await import("../customers/ownership/share-table.ts")).resolveTable,
  "ownership.planImport": async () => (await import("../customers/ownership/import-plan.ts")).planImport,

  "connections.compare": async () => (await import("../connections/openapi/compare.ts")).compareWithOpenApi,
  "history.export": async () => (await import("../history/export/exporting.ts")).exportHistory,
  "history.previewImport": async () => (await import("../history/import/checking.ts")).previewImport,
  "history.writeImport": async () => (await import("../history/import/writing.ts")).writeImport,
  "history.finishImport": async () => (await import("../history/import/finishing.ts")).finishImport,

  "customers.print": async () => (await import("../customers/printing/pages.ts")).drawDossier,
} satisfies Record<string, () => Promise<Task>>;

export type TaskName = keyof typeof TASKS;
type TaskOf<Name extends TaskName> = Extract<Awaited<ReturnType<(typeof TASKS)[Name]>>, Task>;
export type TaskInput<Name extends TaskName> = Parameters<TaskOf<Name>>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<TaskOf<Name>>>;
