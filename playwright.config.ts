import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "test/e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./test/support/built.ts",
  timeout: 180_000,
  expect: { timeout: 20_000 },
  // One more than CI has cores, since a test spends part of its time waiting.
  workers: 3,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: { actionTimeout: 45_000, viewport: { width: 1360, height: 860 }, screenshot: "only-on-failure" },
});
