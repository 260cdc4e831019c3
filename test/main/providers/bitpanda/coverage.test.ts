import { globSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { MEMBER_AREAS } from "../../../../src/main/providers/bitpanda/endpoints/businesses.ts";
import { AREAS } from "../../../../src/main/providers/bitpanda/endpoints/index.ts";
import { GROUP_DETAILS } from "../../../../src/main/providers/bitpanda/endpoints/markets.ts";
import { backOfficeCalls } from "../../../../src/shared/contract/back-office/index.ts";
import { bureauJson } from "../../../support/command.ts";
import { referencePath, skipWithoutReference } from "../../../support/reference.ts";
import { scratchFolder } from "../../../support/scratch.ts";

const SOURCES = resolve(import.meta.dirname, "../../../../src");
const ENDPOINTS = join(SOURCES, "main/providers/bitpanda/endpoints");
const nameOf = ({ method, path }) => `${method} ${path}`;

/** Every file that the entry loads, without its comments. Those that only lend types do not count. */
function loadedBy(entry, files = new Map()) {
  if (files.has(entry) || !/\.tsx?$/.test(entry)) return files;
  const code = readFileSync(entry, "utf8").replace(/^\s*(\/\*[\s\S]*?\*\/|\/\/.*)/gm, "");
  files.set(entry, code);
  for (const [, path] of code
    .replace(/^import type [^;]*;/gm, "")
    .matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
    loadedBy(resolve(dirname(entry), path), files);
  }
  return files;
}

test("`bureau operations` lists each of Bitpanda's 131 current endpoints, once", async (context) => {
  skipWithoutReference(context);
  const rows = readFileSync(referencePath("providers/bitpanda-endpoints.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  const current = rows
    .filter(([, , standing]) => standing === "current")
    .map(([method, path]) => nameOf({ method, path }));
  const { json } = await bureauJson(["operations"], { data: scratchFolder() });
  const listed = json.operations.filter(({ provider }) => provider === "bitpanda").map(nameOf);
  expect(current).toHaveLength(131);
  expect(current.filter((name) => !listed.includes(name))).toEqual([]);
  expect(listed.filter((name, place) => listed.indexOf(name) !== place)).toEqual([]);
}, 60_000);

test("every declared endpoint is used by code that the client loads", async () => {
  const files = [...loadedBy(join(ENDPOINTS, "../client.ts"))].filter(
    ([path]) => !path.startsWith(ENDPOINTS),
  );
  const code = files.map(([, text]) => text).join("\n");
  const modules = await Promise.all(globSync(join(ENDPOINTS, "*.ts")).map((path) => import(path)));
  const names = new Map(modules.flatMap(Object.entries).map(([name, value]) => [value, name]));
  // The five kinds of a business's people share their code.
  for (const area of MEMBER_AREAS) names.set(area, "endpoints");
  // These are picked by an asset's group. The test of the markets hears each of them arrive.
  const named = AREAS.filter((area) => area !== GROUP_DETAILS);
  // As `AREA.key`, or as `AREA[kind]` where the key is one of the kinds.
  const isUsed = (name, key) =>
    new RegExp(`\\b${name}\\.${key}\\b`).test(code) ||
    (code.includes(`${name}[`) && code.includes(`"${key}"`));
  const unused = named.flatMap((area) =>
    Object.entries(area).filter(([key]) => !isUsed(names.get(area), key)),
  );
  expect(unused.map(([, endpoint]) => nameOf(endpoint))).toEqual([]);
});

test("every call of the back office is made by a screen that can be opened", () => {
  const files = [...loadedBy(join(SOURCES, "renderer/main.tsx"))].filter(([path]) =>
    path.startsWith(join(SOURCES, "renderer")),
  );
  const code = files.map(([, text]) => text).join("\n");
  expect(Object.keys(backOfficeCalls).filter((name) => !code.includes(`"${name}"`))).toEqual([]);
});
