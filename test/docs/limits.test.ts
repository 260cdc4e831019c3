import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/shared/limits.ts";
import { describeLimit } from "./describe-limit.ts";

test("docs/limits.md states every limit, as it is", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
  const stated = [...page.matchAll(/\| ([^|]+?) +\| `(\w+)` +\|$/gm)].map(([, value, name]) => [name, value]);
  const actual = Object.entries(LIMITS).map(([name, value]) => [name, describeLimit(name, value)]);
  expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(actual));
});
