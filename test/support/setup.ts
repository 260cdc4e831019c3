import fc from "fast-check";
import { afterEach, expect } from "vitest";
import { refusedHosts } from "./loopback-only.mjs";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 200 });

const guard = new URL("./loopback-only.mjs", import.meta.url);
const options = process.env.NODE_OPTIONS ?? "";
if (!options.includes(guard.href)) process.env.NODE_OPTIONS = `${options} --import=${guard.href}`;

afterEach(() => {
  expect(refusedHosts.splice(0), "hosts outside loopback that the test tried to reach").toEqual([]);
});
