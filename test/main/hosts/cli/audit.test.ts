import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bureau, bureauJson } from "../../../support/command.ts";
import { databaseOf, deskWithSimulators } from "../../../support/desk.ts";
import { scratchFolder } from "../../../support/scratch.ts";

test("what audit head printed makes audit verify fail once the log's end is cut off", async () => {
  const { folder: data } = await deskWithSimulators();
  const path = join(scratchFolder(), "head.txt");
  writeFileSync(path, (await bureau(["audit", "head"], { data })).stdout);
  const verify = () => bureauJson(["audit", "verify", "--head", path], { data });
  expect(await verify()).toMatchObject({ status: 0, json: { ok: true } });
  (await databaseOf(data)).exec("DELETE FROM audit WHERE seq = (SELECT max(seq) FROM audit)");
  expect(await verify()).toMatchObject({
    status: 1,
    json: { ok: false, problem: expect.stringMatching("cut off") },
  });
}, 60_000);
