import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { checkAddress } from "../../../../src/main/addresses/check.ts";
import { sampleAddress } from "../../../../src/main/practice/sample-addresses.ts";
import { listedAddress } from "../../../../src/main/screening/lists/records.ts";
import { LISTED_SAMPLE_ADDRESS } from "../../../../src/main/screening/lists/sample.ts";
import { bureauJson } from "../../../support/command.ts";
import { databaseOf, deskOn } from "../../../support/desk.ts";
import { refusal } from "../../../support/refusal.ts";
import { scratchFolder } from "../../../support/scratch.ts";
import { sourceOf } from "../../../support/tables.ts";
import { ofacFile, sdnRow, UN_FILE } from "./files.ts";

async function openDesk() {
  const opened = deskOn(scratchFolder());
  await opened.call("workspace.create", { kind: "live" });
  async function load(content, jobId) {
    const { id } = await opened.desk.files.offer(sourceOf(content).path);
    return (await opened.call("lists.load", { fileIds: [id], jobId })).loads[0];
  }
  return { ...opened, load, db: await databaseOf(opened.folder) };
}

const holding = (id, ...addresses) =>
  sdnRow(
    id,
    "SAMPLE",
    "",
    `${addresses.map((each) => `Digital Currency Address - XBT ${each}`).join("; ")}.`,
  );

test("a listed address is found under any asset, and in either case where the format ignores case", async () => {
  const { load, db } = await openDesk();
  const [evm, bech32, base58] = ["ETH", "BTC", "TRX"].map(sampleAddress);
  await load(ofacFile([holding(1, evm, bech32, base58)]));
  for (const spelling of [
    evm,
    evm.toUpperCase(),
    bech32.toUpperCase(),
    ` bitcoin:${bech32}?amount=1`,
    base58,
  ]) {
    expect(listedAddress(db, spelling)).toMatchObject({ list: "ofac", id: "1" });
  }
  expect(listedAddress(db, base58.toLowerCase())).toBeNull();
  expect(listedAddress(db, LISTED_SAMPLE_ADDRESS)).toBeNull();
  expect(checkAddress("ETH", LISTED_SAMPLE_ADDRESS)).toMatchObject({ verdict: "valid" });
});

test("a new edition replaces the old one whole, and one that is refused or cancelled changes nothing", async () => {
  const { load, call, desk, db, events } = await openDesk();
  const first = await load(ofacFile([holding(1, "Old"), holding(2, "Kept"), holding(3, "Before")]));
  const next = ofacFile([holding(2, "Kept"), holding(3, "After"), holding(4, "New")]);
  await expect(load(next.slice(0, -1))).rejects.toThrow(refusal("invalid_input", /cut off/));

  const jobId = randomUUID();
  desk.subscribe(({ id, progress }) => {
    if (id === jobId && progress.step === "Saving the list") void call("jobs.cancel", { id });
  });
  const long = ofacFile(Array.from({ length: 1500 }, (_, id) => holding(id, "New")));
  await expect(load(long, jobId)).rejects.toThrow(refusal("cancelled"));
  expect(await call("lists.show")).toEqual({ lists: [first.loaded] });
  expect([listedAddress(db, "Old")?.id, listedAddress(db, "New")]).toEqual(["1", null]);

  expect(await load(next)).toMatchObject({ added: 1, changed: 1, removed: 1 });
  expect([listedAddress(db, "Old"), listedAddress(db, "New")?.id]).toEqual([null, "4"]);
  expect(db.prepare("SELECT count(*) FROM list_entries").pluck().get()).toBe(3);
  expect(db.prepare("SELECT count(*) FROM audit WHERE action = 'list.loaded'").pluck().get()).toBe(2);
  expect(events.filter(({ type }) => type === "lists.changed")).toHaveLength(2);
});

test("the command calls nobody clear without a list, and warns of a stale one", async () => {
  const { desk, folder: data } = await openDesk();
  await desk.close();
  const names = sourceOf("name,type,birth_date\nAnn Lee,,\nUmar Mithal,person,1961").path;
  expect(await bureauJson(["screen", names], { data })).toMatchObject({
    status: 1,
    json: { error: { code: "not_screened" } },
  });
  expect((await bureauJson(["lists", "load", sourceOf(UN_FILE).path], { data })).json).toMatchObject({
    lists: [{ list: "un", entries: 2, stale: true }],
  });
  expect(await bureauJson(["screen", names], { data })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/days old.*2020-02-03/),
    json: {
      results: [
        { name: "Ann Lee", hits: [] },
        {
          name: "Umar Mithal",
          hits: [{ list: "un", id: "XXi.001", name: "OMAR MITHAL", score: expect.any(Number) }],
        },
      ],
    },
  });
});

test("pairs are compared without a workspace", async () => {
  const pairs = sourceOf("type,query,candidate\nperson,Ann Lee,LEE Ann\ncompany,Alder Ltd,Birch Ltd").path;
  expect((await bureauJson(["screen", "--pairs", pairs])).json).toEqual({
    results: [
      { score: 1, match: true },
      { score: expect.any(Number), match: false },
    ],
  });
});
