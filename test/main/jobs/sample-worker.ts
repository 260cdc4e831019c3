import { readStream, writeFile } from "../../../src/main/files/streams.ts";
import { performAssignment } from "../../../src/main/jobs/assignment.ts";
import { BureauError } from "../../../src/shared/errors.ts";

const tasks = {
  copy: ({ source, sink }) => writeFile(sink, readStream(source)),
  count: (_, job) => job.openDatabase().prepare("SELECT count(*) FROM notes").pluck().get(),
  refuse() {
    throw new BureauError("invalid_input", "Not this.", { field: "name" });
  },
  writeForever({ isSilent }, job) {
    const db = job.openDatabase();
    const insert = db.prepare("INSERT INTO notes VALUES (1)");
    db.transaction(() => {
      for (let done = 0; ; done++) {
        insert.run();
        if (done === 0 || !isSilent) job.progress("Writing", done);
      }
    })();
  },
};

await performAssignment(
  Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, async () => task])),
);
