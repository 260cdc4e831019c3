import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { defaultFolder, locateWorkspaces } from "../../../src/main/workspace/locations.ts";
import { scratchFolder } from "../../support/scratch.ts";

afterEach(() => vi.unstubAllEnvs());

test("--data wins over BUREAU_DATA, and either is the folder for both kinds", () => {
  vi.stubEnv("BUREAU_DATA", "variable");
  expect(locateWorkspaces("option")).toEqual({ practice: resolve("option"), live: resolve("option") });
  expect(locateWorkspaces(undefined)).toEqual({ practice: resolve("variable"), live: resolve("variable") });
});

test("otherwise the two kinds lie side by side", () => {
  vi.stubEnv("BUREAU_DATA", "");
  const { practice, live } = locateWorkspaces(undefined);
  expect(practice).not.toBe(live);
  expect(dirname(practice)).toBe(dirname(live));
});

test("the practice desk is the default only while there is no live workspace, even a damaged one", () => {
  const locations = { practice: scratchFolder(), live: scratchFolder() };
  expect(defaultFolder(locations)).toBe(locations.live);
  writeFileSync(join(locations.practice, "workspace.json"), "");
  expect(defaultFolder(locations)).toBe(locations.practice);
  writeFileSync(join(locations.live, "workspace.json"), "");
  expect(defaultFolder(locations)).toBe(locations.live);
});
