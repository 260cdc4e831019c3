import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect } from "vitest";
import { refusedHosts } from "./loopback-only.mjs";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 200 });

const guard = new URL("./loopback-only.mjs", import.meta.url);
const options = process.env.NODE_OPTIONS ?? "";
if (!options.includes(guard.href)) process.env.NODE_OPTIONS = `${options} --import=${guard.href}`;

// For worker threads and child processes, where stripping types anew would be most of the time.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), "bureau-compile-cache");

afterEach(() => {
  expect(refusedHosts.splice(0), "hosts outside loopback that the test tried to reach").toEqual([]);
});
