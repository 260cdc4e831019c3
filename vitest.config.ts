import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These replace a module or a part of the process, so they cannot share loaded modules with other files. */
const ISOLATED = [
  "test/docs/commands.test.ts",
  "test/main/customers/onboarding/crashes.test.ts",
  "test/main/hosts/electron/*.test.ts",
];

export default defineConfig({
  test: {
    globalSetup: ["test/support/built.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than there are cores, since a test spends part of its time waiting.
    maxWorkers: availableParallelism() + 1,
    projects: [
      // Loading the core anew for each file would take longer than most files' tests.
      {
        extends: true,
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
