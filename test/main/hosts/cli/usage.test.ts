import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../../../src/shared/limits.ts";
import { bureau, bureauJson } from "../../../support/command.ts";
import { scratchFolder } from "../../../support/scratch.ts";

const BTC = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
const PAIR = "quote --from BTC --to ETH";

test.each([
  ["order", "Name a command"],
  ["order lsit", "Did you mean list"],
  [PAIR, "--send or with --receive"],
  [`${PAIR} --send 1 --receive 1`, "cannot be used with"],
  ["order create --quote q --address a --memo 1 --no-memo", "cannot be used with"],
  ["order list --limit 0", "whole number"],
  ["order list --data=", "Name a folder"],
])("`bureau %s` is wrong usage, and says why in JSON", async (line, cause) => {
  const { status, json } = await bureauJson(line.split(" "));
  expect(status).toBe(2);
  expect(json).toEqual({ error: { code: "usage", message: expect.stringContaining(cause) } });
});

test("help goes to standard output, and is one JSON value when asked", async () => {
  expect(await bureau(["order", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--data"),
  });
  expect(await bureauJson(["--help"])).toMatchObject({
    status: 0,
    json: { help: expect.stringContaining("quote") },
  });
});

test.each([
  ["broken JSON", [], '{"apiSecret": s3cr3t}'],
  ["JSON that is no object", [], '"s3cr3t"'],
  ["an unknown option", ["--secret=s3cr3t"], ""],
  ["a stray argument", ["s3cr3t"], ""],
])("a secret in %s is not repeated in the error", async (_name, args, input) => {
  const { status, stdout, stderr } = await bureauJson(["connection", "add", "ff", ...args], { input });
  expect(status).toBe(args.length > 0 ? 2 : 1);
  expect(stdout + stderr).not.toContain("s3cr3t");
});

test("standard input is bounded", async () => {
  const input = Buffer.alloc(LIMITS.standardInputBytes + 1, "a");
  expect(await bureauJson(["address", "check"], { input })).toMatchObject({
    status: 1,
    json: { error: { code: "too_large" } },
  });
});

test("addresses saved as UTF-16 are checked without a workspace, and a bad line is a result", async () => {
  const data = scratchFolder();
  const lines = [
    "\uFEFFasset\taddress",
    `btc\t${BTC}`,
    "",
    `ETH\t${BTC}`,
    "NOVELCOIN\tabc123",
    `USDT\t${BTC}`,
    "BTC",
  ];
  const input = Buffer.from(lines.join("\r\n"), "utf16le");
  const { status, json } = await bureauJson(["address", "check"], { data, input });
  expect(status).toBe(0);
  expect(json.results.map(({ valid }) => valid)).toEqual([true, false, null, false, false]);
  expect(json.results[0]).toEqual({ asset: "btc", address: BTC, valid: true, reason: null });
  expect(json.results[3].reason).toContain("several networks");
  expect(readdirSync(data)).toEqual([]);
});

test("text cannot steer the terminal, with or without --json", async () => {
  const address = "a\u001b[2J\u009b1m\u202eb";
  const options = { input: `BTC\t${address}` };
  const [text, json] = await Promise.all([
    bureau(["address", "check"], options),
    bureauJson(["address", "check"], options),
  ]);
  for (const control of ["\u001b", "\u009b", "\u202e"])
    expect(text.stdout + json.stdout).not.toContain(control);
  expect(text.stdout).toContain("Invalid");
  expect(json.json.results[0].address).toBe(address);
});

test("a command that needs a workspace makes none by accident", async () => {
  const data = scratchFolder();
  expect(await bureauJson(["order", "sync"], { data })).toMatchObject({
    status: 1,
    json: { error: { code: "no_workspace" } },
  });
  expect(readdirSync(data)).toEqual([]);
  const { json } = await bureauJson(["operations"], { data });
  expect(json.operations).toContainEqual({ provider: "fixedfloat", method: "POST", path: "/api/v2/create" });
});
