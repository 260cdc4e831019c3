import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bureau, bureauJson } from "../../../support/command.ts";
import { scratchFolder } from "../../../support/scratch.ts";

test("a customer that a script adds is listed, shown, and printed with the practice label", async (context) => {
  const data = scratchFolder();
  const run = (...args) => bureauJson(args, { data });
  await run("init", "--practice");
  const added = await run("customer", "add", "--person", "Sample, Anna");
  const { id } = added.json;
  expect(added).toMatchObject({ status: 0, stderr: expect.stringContaining("duplicate of Anna Sample") });
  const [listed, shown] = await Promise.all([
    run("customer", "list", "--state", "draft", "--search", "anna"),
    run("customer", "show", id.toLowerCase()),
  ]);
  expect(listed.json.customers).toMatchObject([{ id, name: "Anna Sample", case: { state: "draft" } }]);
  expect(shown.json.customer.fields).toEqual({ firstName: "Anna", lastName: "Sample" });

  context.skip(Boolean(spawnSync("pdftotext", ["-v"]).error), "needs pdftotext, of Poppler");
  const out = join(scratchFolder(), "dossier.pdf");
  await run("customer", "print", id, "--out", out);
  expect(execFileSync("pdftotext", [out, "-"], { encoding: "utf8" })).toContain(`Practice dossier ${id}`);
}, 120_000);

test.each([[[]], [["--person", " "]], [["--person", "A", "--company", "B"]]])(
  "customer add %j is a mistake in usage",
  async (options) => {
    expect((await bureau(["customer", "add", ...options])).status).toBe(2);
  },
);
