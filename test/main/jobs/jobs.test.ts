import { randomBytes, randomUUID } from "node:crypto";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createFiles } from "../../../src/main/files/files.ts";
import { readBytes, writeFile } from "../../../src/main/files/streams.ts";
import { createJobs } from "../../../src/main/jobs/jobs.ts";
import { openDatabase } from "../../../src/main/store/database.ts";
import { LIMITS } from "../../../src/shared/limits.ts";
import { deskOn } from "../../support/desk.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { sourceOf } from "../../support/tables.ts";

function jobsWithDatabase({ readonly = false } = {}) {
  const database = { path: join(scratchFolder(), "a.db"), key: randomBytes(32), readonly };
  const db = openDatabase(database.path, database.key);
  db.exec("CREATE TABLE notes (n); INSERT INTO notes VALUES (1)");
  const { promise: firstEvent, resolve: emit } = Promise.withResolvers();
  const jobs = createJobs({ database, emit, entry: join(import.meta.dirname, "sample-worker.ts") });
  onTestFinished(() => jobs.close().then(() => void db.close()));
  return { jobs, db, firstEvent };
}

test("a task reads and writes held files, and its refusal arrives whole", async () => {
  const { jobs } = jobsWithDatabase();
  const files = createFiles(scratchFolder());
  const { file: given } = await files.produce("a", (sink) => writeFile(sink, "hello"));
  const { file } = await files.produce("b", (sink) =>
    jobs.run("copy", { source: files.source(given.id), sink }),
  );
  expect(String(await readBytes(files.source(file.id)))).toBe("hello");
  await expect(jobs.run("refuse")).rejects.toMatchObject({
    code: "invalid_input",
    message: "Not this.",
    field: "name",
  });
});

test.each([false, true])("a cancelled task leaves no change and no lock (silent: %s)", async (isSilent) => {
  const { jobs, db, firstEvent } = jobsWithDatabase();
  const id = randomUUID();
  const job = jobs.run("writeForever", { isSilent }, id);
  expect(await firstEvent).toEqual({
    type: "job.progressed",
    id,
    progress: { step: "Writing", done: 0, total: null },
  });
  jobs.cancel(id);
  await expect(job).rejects.toThrow(refusal("cancelled"));
  db.exec("INSERT INTO notes VALUES (2)");
  expect(db.prepare("SELECT count(*) FROM notes").pluck().get()).toBe(2);
});

test("on a workspace that is open for reading, a task reads and cannot write", async () => {
  const { jobs } = jobsWithDatabase({ readonly: true });
  await expect(jobs.run("writeForever", {})).rejects.toThrow(/readonly/);
  expect(await jobs.run("count")).toBe(1);
});

test("jobs beyond the limit wait their turn, and can be cancelled while they wait", async () => {
  const { jobs } = jobsWithDatabase();
  const counts = Array.from({ length: LIMITS.jobsAtOnce + 1 }, () => jobs.run("count"));
  const waiting = jobs.run("count", null, "waiting");
  jobs.cancel("waiting");
  await expect(waiting).rejects.toThrow(refusal("cancelled"));
  expect(new Set(await Promise.all(counts))).toEqual(new Set([1]));
});

test("a cancel that overtakes its call still counts, and closing the workspace ends a job", async () => {
  const { desk, call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "live" });
  const { id: companyId } = await call("customers.create", { kind: "company", name: "Acme" });
  const { id: fileId } = await desk.files.offer(
    sourceOf("owner,owned,percent,type\nAnn,Acme,30,person").path,
  );
  const jobId = randomUUID();
  await call("jobs.cancel", { id: jobId });
  await expect(call("ownership.previewImport", { companyId, fileId, jobId })).rejects.toThrow(
    refusal("cancelled"),
  );

  const ended = expect(call("ownership.previewImport", { companyId, fileId })).rejects.toThrow(
    refusal("cancelled"),
  );
  await desk.close();
  await ended;
});
