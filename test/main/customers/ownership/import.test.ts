import { describe, expect, test } from "vitest";
import { readShareTable } from "../../../../src/main/customers/ownership/share-table.ts";
import { bureau, bureauJson } from "../../../support/command.ts";
import { deskOn } from "../../../support/desk.ts";
import { refusal } from "../../../support/refusal.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { sourceOf, workbookOf } from "../../../support/tables.ts";

const csv = (...rows) => ["owner;owned;percent;type", ...rows].join("\n");

describe("a shareholder table", () => {
  const read = (content) => readShareTable({ source: sourceOf(content) }, { progress() {} });
  const shares = async (content) => (await read(content)).holdings.map(({ percent }) => percent);

  test("names that differ in case or spacing are one party, and a total is no owner", async () => {
    const table = await read(
      csv(
        "Ann Lee;Acme Ltd.;25%;Person",
        " ANN  LEE ;Top;25,5;individual",
        "top;ACME LTD;33,333;",
        "Total;;58,333;",
      ),
    );
    expect(table.parties.map(({ name, kind }) => [name, kind])).toEqual([
      ["Ann Lee", "person"],
      ["Acme Ltd.", "company"],
      ["Top", "company"],
    ]);
    expect(table.holdings.map(({ percent }) => percent)).toEqual(["25", "33.333", "25.5"]);
  });

  test("a repeated row counts once, tranches add up, and both are told", async () => {
    const pasted = csv("Ann;Acme;15;person", "ann;Acme;15;person");
    expect(await read(pasted)).toMatchObject({
      holdings: [{ percent: "15" }],
      warnings: [expect.stringMatching(/Rows 2 and 3.*once/)],
    });
    expect(await shares(`${pasted}\nBob;Acme;70;person`)).toEqual(["30", "70"]);
    expect(await shares(csv("Ann;Acme;15;person", "Ann;Acme;12;person"))).toEqual(["27"]);
  });

  test("a workbook's percentages are read as they are shown", async () => {
    const rows = [
      ["Register"],
      ["Owner", "Owned", "Percent", "Type"],
      ["Ann", "Acme", { percent: "0.25100000000000001" }, "person"],
    ];
    expect(await shares(workbookOf({ Owners: rows }))).toEqual(["25.1"]);
  });

  test("a bare fraction among formatted percentages is refused", async () => {
    const rows = [
      ["owner", "owned", "percent", "type"],
      ["Ann", "Acme", { percent: "0.2" }, "person"],
      ["Bob", "Acme", "0.51", "person"],
    ];
    await expect(read(workbookOf({ Owners: rows }))).rejects.toThrow(/Row 3.*0.51% or 51%/);
  });

  test.each([
    ["Ann;Acme;0,6;person\nBob;Acme;0,4;person", /Row 2.*could mean 0.6% or 60%/],
    ["Ann;Acme;101;person", /Row 2, column "percent": 101% is not between/],
    ["Ann;Acme;;person", /Row 2, column "percent": it is empty/],
    [";Acme;10;", /Row 2, column "owner": it is empty/],
    ["Ann;Acme;10;robot", /Row 2, column "type"/],
    ["Ann;Acme;10;", /whether Ann is a person or a company/],
    ["Ann;Acme;10;person\nBob;Ann;10;person", /Row 3.*a person in row 2/],
  ])("%j is refused at its row", async (row, words) => {
    await expect(read(csv(row))).rejects.toThrow(refusal("invalid_input", words));
  });
});

test("bureau owners lists every person without a workspace, and names what is wrong", async () => {
  const { path } = sourceOf(
    csv("Ann;Top;51;person", "Top;Acme;30;company", "Bob;Acme;25;person", "Cy;Other;90;person"),
  );
  const { status, json } = await bureauJson(["owners", path, "--company", "ACME"]);
  expect(status).toBe(0);
  expect(json.owners).toMatchObject([
    { name: "Ann", percent: "15.3", beneficial: true },
    { name: "Bob", percent: "25", beneficial: false },
    { name: "Cy", percent: "0", beneficial: false },
  ]);
  expect(await bureau(["owners", path, "--company", "Acne"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no company "Acne". It has Top, Acme and Other/),
  });
});

describe("an import", () => {
  async function deskWithCompany() {
    const { desk, call } = deskOn(scratchFolder());
    await call("workspace.create", { kind: "live" });
    const { id: companyId } = await call("customers.create", { kind: "company", name: "Acme GmbH" });
    const request = async (content) => ({
      companyId,
      fileId: (await desk.files.offer(sourceOf(content).path)).id,
    });
    const names = async () => (await call("parties.search")).parties.map(({ name }) => name).sort();
    return { call, companyId, request, names };
  }

  test("is previewed, reuses known parties, replaces the holders, and adds nothing the second time", async () => {
    const { call, companyId, request, names } = await deskWithCompany();
    await call("ownership.addOwner", {
      ownedId: companyId,
      kind: "person",
      name: "Old Owner",
      percent: "100",
    });
    await call("parties.create", { kind: "person", name: "Ann Lee" });
    const file = await request(
      csv("Top;Acme;100;company", "LEE, ann;Top;60;person", "Bob Roe;Top;40;person"),
    );

    const plan = await call("ownership.previewImport", file);
    expect(plan.changes).toContainEqual(expect.objectContaining({ ownerName: "Old Owner", percent: null }));
    expect(plan.warnings).toEqual([expect.stringMatching(/Acme is taken to be this company/)]);
    expect(await names()).toEqual(["Acme GmbH", "Ann Lee", "Old Owner"]);

    await call("ownership.import", { ...file, digest: plan.digest });
    expect(await names()).toEqual(["Acme GmbH", "Ann Lee", "Bob Roe", "Old Owner", "Top"]);
    const { ownership } = await call("ownership.get", { companyId });
    expect(ownership.owners).toMatchObject([
      { name: "Ann Lee", percent: "60" },
      { name: "Bob Roe", percent: "40" },
    ]);
    expect((await call("ownership.previewImport", file)).changes).toEqual([]);
    expect((await call("audit.verify")).ok).toBe(true);
  });

  test("saves nothing while a namesake is undecided, or if the preview is out of date", async () => {
    const { call, companyId, request, names } = await deskWithCompany();
    const [, second] = [
      await call("parties.create", { kind: "person", name: "Ann Lee" }),
      await call("parties.create", { kind: "person", name: "Ann Lee" }),
    ];
    const file = await request(csv("Bob Roe;Acme GmbH;40;person", "Ann Lee;Acme GmbH;60;person"));
    const { digest } = await call("ownership.previewImport", file);
    await expect(call("ownership.import", { ...file, digest })).rejects.toThrow(
      /Several parties are named Ann Lee/,
    );

    const decided = { ...file, choices: { "ann lee": second.id } };
    const plan = await call("ownership.previewImport", decided);
    expect(plan.ownership.owners[0].partyId).toBe(second.id);
    await call("holdings.set", { ownerId: second.id, ownedId: companyId, percent: "1" });
    await expect(call("ownership.import", { ...decided, digest: plan.digest })).rejects.toThrow(
      /changed since the preview/,
    );
    expect(await names()).not.toContain("Bob Roe");
  });

  test("a refused share leaves no new party behind, and the threshold follows its setting", async () => {
    const { call, companyId, names } = await deskWithCompany();
    const add = (name, percent) =>
      call("ownership.addOwner", { ownedId: companyId, kind: "person", name, percent });
    await add("Ann Lee", "20");
    await expect(add("Bob Roe", "81")).rejects.toThrow(/80% at most/);
    expect(await names()).not.toContain("Bob Roe");
    await call("settings.change", { beneficialPercent: "10" });
    expect((await call("ownership.get", { companyId })).ownership.owners[0].beneficial).toBe(true);
  });
});
